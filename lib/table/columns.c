#include "table/columns.h"

/* Lists of names in lower case and without punctuation, each name between blanks. A
 * meaning without good names has a column only where the options name one. */
static const struct {
    const char *exact;
    const char *good;
    const char *loose;
} column_names[COLUMN_MEANINGS] = {
    {"id", " name stopid vertexid nodeid pointid pickid lineid identifier ",
     " label stop stopname vertex node point location locationid place city site customer "
     "customerid "},
    {"cluster", " clusterid zone zoneid group groupid clustername zonename groupname ",
     " region area district territory set "},
    {"x", " xcoord xcoordinate coordx xpos posx ", " easting "},
    {"y", " ycoord ycoordinate coordy ypos posy ", " northing "},
    {"lat", " latitude ", " stoplat latdeg latitud lattitude latitudine breitengrad breedtegraad "},
    {"lon", " longitude lng long ",
     " stoplon stoplng londeg longitud longitudine l\xc3\xa4ngengrad l\xc3\x84ngengrad laengengrad "
     "lengtegraad "},
    {"aisle", " aisleid aisleno aislenumber ", " lane "},
    {"position", " pos ", " offset depth "},
    {"node", " nodeid ", " waypoint location "},
    {"choice", "", ""},
    {"from", " fromid fromnode fromstop fromname source sourceid origin originid inputid src ",
     " start startid startnode u i node1 city1 id1 o orig origen von "},
    {"to", " toid tonode tostop toname target targetid destination destinationid destid dest dst ",
     " end endid endnode v j node2 city2 id2 d destino nach "},
    {"cost",
     " weight totalcost aggcost distance dist length duration time traveltime km kilometers "
     "kilometres miles "
     "meters metres minutes seconds distancekm distancem ",
     " value w networkcost "},
    {"rank", "", ""},
    {"open",
     " windowstart windowopen windowfrom twstart twopen twfrom timewindowstart timewindowfrom "
     "opens opening openingtime opentime earliest earliesttime earliestarrival readytime "
     "notbefore ",
     " start starttime from timefrom ready after "},
    {"close",
     " windowend windowclose windowto twend twclose twto timewindowend timewindowto closes "
     "closing closingtime closetime latest latesttime latestarrival duetime duedate deadline "
     "notafter ",
     " end endtime to until timeto due before "},
    {"window", " timewindow deliverywindow timeslot ", " tw slot hours "},
    {"service",
     " servicetime serviceduration servicemin servicemins serviceminutes servicetimemin "
     "servicetimeminutes serviceseconds servicehours dwell dwelltime ",
     " duration durationmin durationminutes stoptime "},
};

const char *ctsp__column_name(ctsp_column meaning)
{
    return column_names[meaning].exact;
}

/* A name as the lists hold it, without a unit in brackets; empty if no list could hold it. */
struct column_key {
    char text[24];
};

static struct column_key column_key_of(struct span name)
{
    struct column_key key = {" "};
    size_t length = 1;
    for (size_t i = 0; i < name.length; i++) {
        char c = name.text[i];
        if ((c == '(' || c == '[') && length > 1) {
            break;
        }
        if (length + 2 == sizeof key.text) {
            length = 1;
            break;
        }
        if (ascii_is_letter(c) || ascii_is_digit(c) || (unsigned char)c >= 0x80) {
            key.text[length++] = ascii_lower(c);
        }
    }
    key.text[length] = ' ';
    key.text[length + 1] = '\0';
    return key;
}

static enum column_fit column_fit_of_key(const ctsp_read_options *options, ctsp_column meaning,
                                         struct span name, const struct column_key *key)
{
    const char *chosen = options ? options->columns[meaning] : NULL;
    if (chosen && (!*chosen || name.length == 0)) {
        return COLUMN_FITS_NOT;
    }
    if (chosen && span_equals(name, span_of(chosen))) {
        return COLUMN_FITS_EXACTLY;
    }
    if (chosen) {
        return ctsp__span_resembles(name, span_of(chosen)) ? COLUMN_FITS_WELL : COLUMN_FITS_NOT;
    }
    if (!*column_names[meaning].good) {
        return COLUMN_FITS_NOT;
    }
    if (ctsp__span_is(ctsp__span_trim(span_of(key->text)), column_names[meaning].exact)) {
        return COLUMN_FITS_EXACTLY;
    }
    if (strstr(column_names[meaning].good, key->text)) {
        return COLUMN_FITS_WELL;
    }
    return strstr(column_names[meaning].loose, key->text) ? COLUMN_FITS_LOOSELY : COLUMN_FITS_NOT;
}

enum column_fit ctsp__column_fit(const ctsp_read_options *options, ctsp_column meaning,
                                 struct span name)
{
    struct column_key key = column_key_of(name);
    return column_fit_of_key(options, meaning, name, &key);
}

unsigned ctsp__column_meanings(const ctsp_read_options *options, struct span name)
{
    struct column_key key = column_key_of(name);
    unsigned meanings = 0;
    for (int meaning = 0; meaning < CTSP_COLUMN_FROM; meaning++) {
        bool chosen = options && options->columns[meaning];
        if ((chosen || ascii_is_letter(key.text[1])) &&
            column_fit_of_key(options, (ctsp_column)meaning, name, &key) != COLUMN_FITS_NOT) {
            meanings |= 1U << meaning;
        }
    }
    return meanings;
}

int32_t ctsp__column_level(struct span name)
{
    int32_t level = 0;
    while (ctsp__span_skip(&name, "super_") || ctsp__span_skip(&name, "super ") ||
           ctsp__span_skip(&name, "super")) {
        level++;
    }
    return level > 0 && ctsp__column_fit(NULL, CTSP_COLUMN_CLUSTER, name) >= COLUMN_FITS_WELL
               ? level
               : 0;
}

enum pair_order ctsp__column_pair_order(struct span name)
{
    static const char *const names[] = {"", " coordinates coordinate coords coord gps point ",
                                        " latlon latlong latlng latitudelongitude ",
                                        " lonlat longlat lnglat longitudelatitude ", " xy "};
    struct column_key key = column_key_of(name);
    int order = PAIR_PLANAR;
    while (order > PAIR_NOT_NAMED && !strstr(names[order], key.text)) {
        order--;
    }
    return (enum pair_order)order;
}
