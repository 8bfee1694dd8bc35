// The tracks on a Leaflet map. Plain coordinates get a map without a projection.
import * as L from "leaflet";
import "leaflet/dist/leaflet.css";
import type { Stretches } from "frechet-curves";
import type { Question, Track } from "./worker.js";

type Projection = (x: number, y: number) => L.LatLngTuple;

/** The width of each kind of line. Its colour is the style sheet's, which the legend shares. */
const widths = { route: 8, track: 2, missed: 4, strayed: 4, leash: 3 };

function styleOf(kind: keyof typeof widths): L.PathOptions {
  const color = getComputedStyle(document.body).getPropertyValue(`--${kind}`);
  return { color, weight: widths[kind], interactive: false };
}

function eachVertex<Value>(
  { coordinates, dimension }: Track,
  make: (x: number, y: number) => Value,
): Value[] {
  return Array.from({ length: coordinates.length / dimension }, (_, k) =>
    make(coordinates[k * dimension]!, coordinates[k * dimension + 1]!),
  );
}

/** If a track crosses the antimeridian, the map is centred on that. */
function onEarth(tracks: Track[]): Projection {
  const wrapped = (x: number, centre: number): number => x - 360 * Math.round((x - centre) / 360);
  const crosses = tracks.some((track) =>
    eachVertex(track, (x) => wrapped(x, 0)).some(
      (x, k, all) => Math.abs(x - (all[k - 1] ?? x)) > 180,
    ),
  );
  return (x, y) => [y, wrapped(x, crosses ? 180 : 0)];
}

/** It fits any numbers into one tile, where Leaflet's levels of zoom suit them. */
function inPlane(tracks: Track[]): Projection {
  const box = L.latLngBounds(
    tracks.flatMap((track) => eachVertex<L.LatLngTuple>(track, (x, y) => [y, x])),
  );
  const side = Math.max(box.getEast() - box.getWest(), box.getNorth() - box.getSouth()) || 1;
  return (x, y) => [((y - box.getSouth()) / side) * 256, ((x - box.getWest()) / side) * 256];
}

/** The points between two positions. */
function stretchOf(points: L.LatLngTuple[], start: number, end: number): L.LatLngTuple[] {
  const at = (position: number): L.LatLngTuple => {
    const vertex = Math.floor(position);
    // The last edge of a ring leads back to the first vertex.
    const [from, to] = [points[vertex % points.length]!, points[(vertex + 1) % points.length]!];
    const share = position - vertex;
    return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
  };
  return [at(start), ...points.slice(Math.ceil(start), Math.ceil(end)), at(end)];
}

export class TrackMap {
  #map: L.Map | undefined;
  #project: Projection = (x, y) => [y, x];
  #a: L.LatLngTuple[] = [];
  #b: L.LatLngTuple[] = [];
  #parts = L.layerGroup();
  #leash = L.layerGroup();
  #tiles: L.TileLayer | undefined;

  constructor(private readonly box: HTMLElement) {
    new ResizeObserver(() => this.#map?.invalidateSize()).observe(box);
  }

  /** Takes the map away, and says why. */
  clear(reason: string): void {
    this.#map?.remove();
    this.#map = this.#tiles = undefined;
    this.box.className = "empty";
    this.box.removeAttribute("tabindex");
    this.box.textContent = reason;
  }

  show({ a, b, mode, reverse }: Question, geo: boolean): void {
    this.clear("");
    this.box.className = "";
    this.#project = (geo ? onEarth : inPlane)([a, b]);
    this.#a = eachVertex(a, this.#project);
    this.#b = eachVertex(b, this.#project);
    if (reverse) {
      this.#b.reverse();
    }
    const drawn = (points: L.LatLngTuple[]): L.LatLngTuple[] =>
      mode === "loops" ? [...points, points[0]!] : points;
    const crs = geo ? L.CRS.EPSG3857 : L.CRS.Simple;
    const map = (this.#map = L.map(this.box, {
      crs,
      preferCanvas: true,
      zoomSnap: 0.25,
      maxZoom: 22,
    }));
    this.#fit([...this.#a, ...this.#b]);
    if (geo) {
      L.control.scale({ imperial: false }).addTo(map);
    }
    L.polyline(drawn(this.#a), styleOf("route")).addTo(map);
    L.polyline(drawn(this.#b), styleOf("track")).addTo(map);
    for (const [points, kind, label, direction, lift] of [
      [this.#a, "missed", "A starts", "top", -4],
      [this.#b, "track", "B starts", "bottom", 4],
    ] as const) {
      L.circleMarker(points[0]!, {
        ...styleOf(kind),
        weight: 2,
        radius: 5,
        fillColor: "white",
        fillOpacity: 1,
      })
        .bindTooltip(label, { permanent: true, direction, offset: [0, lift] })
        .addTo(map);
    }
    this.#parts = L.layerGroup().addTo(map);
    this.#leash = L.layerGroup().addTo(map);
  }

  showParts(apart: Stretches[]): void {
    this.#parts.clearLayers();
    if (this.#map === undefined) {
      return;
    }
    const missed = apart.filter((one) => one.aStart < one.aEnd).map((one) => this.#onA(one));
    const strayed = apart.filter((one) => one.bStart < one.bEnd).map((one) => this.#onB(one));
    L.polyline(missed, styleOf("missed")).addTo(this.#parts);
    L.polyline(strayed, styleOf("strayed")).addTo(this.#parts);
    this.#leash.eachLayer((layer) => (layer as L.Path).bringToFront());
  }

  showLeash(ends: number[][]): void {
    const points = ends.map(([x = 0, y = 0]) => this.#project(x, y));
    this.#leash.clearLayers().addLayer(L.polyline(points, styleOf("leash")));
    for (const point of points) {
      this.#leash.addLayer(
        L.circleMarker(point, { ...styleOf("leash"), radius: 3, fillOpacity: 1 }),
      );
    }
  }

  /** No tile is asked for before this is called with true. */
  showBase(isOn: boolean): void {
    this.#tiles?.remove();
    if (isOn && this.#map !== undefined) {
      this.#tiles = L.tileLayer("https://tile.openstreetmap.org/{z}/{x}/{y}.png", {
        maxNativeZoom: 19,
        maxZoom: 22,
        opacity: 0.6,
        attribution:
          '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
      }).addTo(this.#map);
    }
  }

  zoomTo(place: Stretches): void {
    if (this.#map !== undefined) {
      this.#fit([...this.#onA(place), ...this.#onB(place)]);
      this.box.scrollIntoView({ block: "nearest" });
    }
  }

  #onA({ aStart, aEnd }: Stretches): L.LatLngTuple[] {
    return stretchOf(this.#a, aStart, aEnd);
  }

  #onB({ bStart, bEnd }: Stretches): L.LatLngTuple[] {
    return stretchOf(this.#b, bStart, bEnd);
  }

  #fit(points: L.LatLngTuple[]): void {
    this.#map?.fitBounds(L.latLngBounds(points), {
      padding: [40, 40],
      maxZoom: 19,
      animate: false,
    });
  }
}
