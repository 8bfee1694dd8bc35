// The words that columns are named with, as `words_of` gives them and `is_among` takes them.
#pragma once

#include <string_view>

namespace frechet::io::vocabulary {

using List = std::string_view;

inline constexpr List longitudes = " lon lng long longitude longitudes lons lngs longtitude ";
inline constexpr List latitudes = " lat latitude latitudes lats lattitude ";
/// Many of these also mean length and width.
inline constexpr List foreign_longitudes =
    " lange laenge langengrad laengengrad longitud longitudine lengte lengtegraad langd langdgrad"
    " laengde laengdegrad lengde lengdegrad pituus pituusaste dlugosc delka dlzka duzina dolzina"
    " hosszusag ilguma pikkuskraad boylam долгота довгота дължина μήκος μηκος μηκοσ ";
inline constexpr List foreign_latitudes =
    " breite breitengrad latitud latitudine breedte breedtegraad bredd breddgrad bredde breddegrad"
    " leveys leveysaste szerokosc sirka sirina szelesseg platuma laiuskraad enlem широта ширина"
    " πλάτος πλατος πλατοσ ";
inline constexpr List eastings = " easting eastings east ";
inline constexpr List northings = " northing northings north ";
inline constexpr List foreign_eastings = " rechtswert ostwert ost este est oost ";
inline constexpr List foreign_northings = " hochwert nordwert nord norte noord ";

/// They leave an axis what it is.
inline constexpr List affixes =
    " location locations pos position positions point points pt shape coord coords coordinate"
    " coordinates gps gnss decimal deg degree degrees dd m km metres meters ft wgs84 wgs 84 e n"
    " grad geo geographic geografische geographische geograficzna zemepisna item ";
/// With one of these, it is a quantity along an axis.
inline constexpr List not_places =
    " error err accuracy uncertainty sd std stddev sigma var variance cov precision resolution"
    " velocity vel speed acc accel acceleration gyro mag magnetic wind rate delta diff offset"
    " name id ";
/// The same beside x, y or z only.
inline constexpr List motions =
    " v twist linear angular orientation quaternion quat rotation rot euler bias force torque ";
inline constexpr List hemispheres =
    " hemisphere hemi hem dir direction ref sign indicator ind ns ew cardinal ";

inline constexpr List tracks =
    " trip track trace trajectory traj trj curve shape flight journey voyage ride activity tour"
    " run stroke session burst path storm sid tid file filename recording sortie mission fahrt"
    " spur trajet parcours viaje viagem viaggio percorso rit tur ";
inline constexpr List movers =
    " vehicle veh mmsi icao24 icao individual animal ship vessel aircraft bus taxi car truck train"
    " user person driver rider athlete bird particle agent player participant subject drifter buoy"
    " fahrzeug schiff tier vehicule navire vehiculo veiculo veicolo voertuig pojazd ";
inline constexpr List devices =
    " device imei collar transmitter tracker ptt callsign imo registration plate wmo ";
/// Alone, these need not be ids.
inline constexpr List doubtful_devices = " tag unit sensor platform object hex ";
inline constexpr List groups =
    " route line segment seg direction lap leg part list layer linie ligne ";
inline constexpr List places =
    " point pt ping event fix row record message msg stop link node position location obs"
    " observation sample waypoint vertex edge way cell zone status type entity item ";
inline constexpr List id_marks = " id ids identifier uid uuid guid fid kennung identifiant ";
inline constexpr List number_marks = " no nr num number index idx code key nummer numero ";
inline constexpr List name_marks = " name label nom nombre nome naam ";

inline constexpr List sequences =
    " seq sequence seqno seqnum ordinal sequenz reihenfolge volgnummer secuencia sequenza ";
inline constexpr List doubtful_sequences = " order ordre orden ordine vertex ";
inline constexpr List indices = " index idx row no nr num number nummer ";
inline constexpr List sure_times =
    " time timestamp datetime date epoch utc ts unixtime gpstime zeit zeitstempel zeitpunkt"
    " uhrzeit datum heure horodatage temps fecha hora tiempo ora tempo tijd tijdstip czas cas aika"
    " время дата ";
inline constexpr List doubtful_times = " t frame step seconds sec ms millis elapsed ";
/// They leave a time the time of the fix.
inline constexpr List time_affixes =
    " gps gnss unix posix iso local base event record recorded fix position location locations"
    " point points item vehicle device stamp s us ns of day gmt ";

inline constexpr List heights =
    " alt altitude ele elevation height hohe hoehe altitud altura altitudine quota hoogte"
    " wysokosc ";
inline constexpr List others =
    " unnamed speed velocity heading course bearing accuracy hdop vdop pdop fix satellites sats"
    " distance dist hr cadence year month day hour minute second geschwindigkeit vitesse velocidad"
    " velocita snelheid ";
inline constexpr List geometries =
    " geometry geom geog geography wkt ewkt wkb polyline polyline5 polyline6 encoded ";
inline constexpr List systems = " crs srid srs epsg wkid ";

/// Values, and not names: how one moves.
inline constexpr List modes =
    " still stationary static stop stopped idle moving unknown tilting on in foot walk walking hike"
    " hiking run running swim swimming ski skiing bike biking bicycle cycle cycling ride riding"
    " passenger vehicle automotive car drive driving motorcycle taxi bus tram metro subway rail"
    " train boat ferry plane airplane flying transition ";

inline constexpr List units =
    " deg degs degree degrees grad dd decimal rad radian radians"
    " semicircles m km cm mm ft feet metre metres meter meters px s sec seconds ms utc kts knots"
    " mph h ";
/// The units that may follow the number in a cell of a coordinate.
inline constexpr List lengths =
    " m km cm mm µm um nm ft in yd mi px metre metres meter meters foot feet inch inches yard yards"
    " mile miles pixel pixels ";

}  // namespace frechet::io::vocabulary
