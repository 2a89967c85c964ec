// Where the switches lie, in a frame about 1,000 units wide: by latitude and longitude, by ONOS's grid, or by links.

import {byHops} from "./stress.js";

const SIZE = 1000;
const FRAME = [[0, 0], [SIZE, SIZE]];

const isOnGlobe = each => each.latitude !== null && each.longitude !== null;
const isOnGrid = each => each.gridX !== null && each.gridY !== null;

export class Layout {
  #places = new Map();
  #signature;
  #links = 0;

  /** The SVG path of the meridians and parallels, if the switches lie on the globe. */
  graticule = null;

  placeOf(each) {
    return this.#places.get(each.id);
  }

  /** Returns whether anything has moved. Nothing does when a link fails or returns. */
  update(graph) {
    const switches = [...graph.switches.values()];
    const signature = switches.map(s => [s.id, s.latitude, s.longitude, s.gridX, s.gridY]).join();
    if (signature === this.#signature && graph.cables.length <= this.#links * 1.1) {
      return false;
    }
    this.#signature = signature;
    this.#links = graph.cables.length;
    this.graticule = null;
    const fixed = switches.some(isOnGlobe) ? this.#onGlobe(switches.filter(isOnGlobe))
      : onGrid(switches.filter(isOnGrid));
    this.#places = fixed.size === switches.length ? fixed : byHops(graph, fixed, SIZE);
    return true;
  }

  #onGlobe(switches) {
    const spot = each => [each.longitude, each.latitude];
    const all = {type: "MultiPoint", coordinates: switches.map(spot)};
    const [[west, south], [east, north]] = d3.geoBounds(all);
    const width = (east - west + 360) % 360;
    const span = Math.max(width, north - south);
    if (span === 0) {
      return new Map();
    }
    const projection = span > 120 ? d3.geoNaturalEarth1().rotate([-west - width / 2, 0])
      : d3.geoAzimuthalEqualArea().rotate([-west - width / 2, -(south + north) / 2]);
    projection.fitExtent(FRAME, all).clipExtent([[-2 * SIZE, -2 * SIZE], [3 * SIZE, 3 * SIZE]]);
    const step = [1, 2, 5, 10].find(degrees => span / degrees < 12) ?? 30;
    this.graticule = d3.geoPath(projection)(d3.geoGraticule().step([step, step])());
    return apart(switches, each => projection(spot(each)));
  }
}

function onGrid(switches) {
  const spot = each => [each.gridX, each.gridY];
  if (new Set(switches.map(each => spot(each).join())).size < 2) {
    return new Map();
  }
  const projection = d3.geoIdentity().fitExtent(FRAME, {type: "MultiPoint", coordinates: switches.map(spot)});
  return apart(switches, each => projection(spot(each)));
}

/** Switches with the same coordinates form a small ring. */
function apart(switches, project) {
  const together = d3.groups(switches, each => project(each).join()).map(([, group]) => group);
  return new Map(together.flatMap(group => group.map((each, i) => {
    const [x, y] = project(each);
    const [dx, dy] = d3.pointRadial(2 * Math.PI * i / group.length, group.length > 1 ? SIZE / 70 : 0);
    return [each.id, {x: x + dx, y: y + dy}];
  })));
}
