/**
 * The answers of the STS routines, worked out the slow and plain way from raw readings. It shares
 * no code with the package, and relies on the questions being in general position.
 */
import geographiclib from 'geographiclib-geodesic';

const { Geodesic } = geographiclib;
const GAP_SECONDS = 600;
const STOP_SECONDS = 300;

export function meters(a, b) {
  return Geodesic.WGS84.Inverse(a.y, a.x, b.y, b.x, Geodesic.DISTANCE).s12;
}

export function between(a, b, share) {
  return {
    t: a.t + (b.t - a.t) * share,
    x: a.x + (b.x - a.x) * share,
    y: a.y + (b.y - a.y) * share,
  };
}

/** The runs of readings in a range that have no gap. */
export function runs(track, from = -Infinity, to = Infinity) {
  const found = [];
  for (const reading of track.filter(({ t }) => t >= from && t <= to)) {
    if (reading.t - found.at(-1)?.at(-1).t < GAP_SECONDS) found.at(-1).push(reading);
    else found.push([reading]);
  }
  return found;
}

export function segments(track, from, to) {
  return runs(track, from, to).flatMap((run) =>
    run.length === 1 ? [[run[0], run[0]]] : run.slice(1).map((reading, at) => [run[at], reading]),
  );
}

export function positionAt(track, time) {
  const [a, b] = segments(track).find(([start, end]) => start.t <= time && time <= end.t) ?? [];
  return a && between(a, b, a === b ? 0 : (time - a.t) / (b.t - a.t));
}

function edges(rings) {
  return rings.flatMap((ring) => ring.slice(1).map((corner, at) => [ring[at], corner]));
}

/** A place is `inside(point)` and `crossings(a, b)`, the shares of a segment at which that changes. */
export function polygon(rings) {
  const all = edges(rings);
  return {
    inside: ({ x, y }) =>
      all.filter(
        ([p, q]) => p.y > y !== q.y > y && x < p.x + ((y - p.y) / (q.y - p.y)) * (q.x - p.x),
      ).length %
        2 ===
      1,
    crossings: (a, b) =>
      all
        .flatMap(([p, q]) => {
          const area = (b.x - a.x) * (q.y - p.y) - (b.y - a.y) * (q.x - p.x);
          const along = ((p.x - a.x) * (q.y - p.y) - (p.y - a.y) * (q.x - p.x)) / area;
          const onEdge = ((p.x - a.x) * (b.y - a.y) - (p.y - a.y) * (b.x - a.x)) / area;
          return along > 0 && along < 1 && onEdge > 0 && onEdge < 1 ? [along] : [];
        })
        .sort((p, q) => p - q),
  };
}

export function disc(centre, radius) {
  const inside = (point) => meters(point, centre) <= radius;
  return {
    inside,
    crossings(a, b) {
      if (meters(a, centre) - meters(a, b) > radius + 1) return [];
      const nearest = minimise((share) => meters(between(a, b, share), centre));
      if (nearest.value > radius) return [];
      const miss = (share) => Math.abs(meters(between(a, b, share), centre) - radius);
      return [
        ...(inside(a) ? [] : [minimise(miss, 0, nearest.at).at]),
        ...(inside(b) ? [] : [minimise(miss, nearest.at, 1).at]),
      ];
    },
  };
}

export function visits(path, place) {
  const result = { entries: [], seconds: 0, wasOutside: false };
  let isInside = false;
  for (const [a, b] of path) {
    const cuts = [0, ...place.crossings(a, b), 1];
    const startsInside = place.inside(a);
    for (let part = 0; part + 1 < cuts.length; part++) {
      const now = startsInside === (part % 2 === 0);
      if (now && !isInside) result.entries.push(between(a, b, cuts[part]).t);
      if (now) result.seconds += (cuts[part + 1] - cuts[part]) * (b.t - a.t);
      else result.wasOutside = true;
      isInside = now;
    }
  }
  return result;
}

/** `Infinity` beyond `limit`. */
export function distanceTo(path, point, limit) {
  let least = Infinity;
  for (const [a, b] of path) {
    if (roughly(a, point) * 0.9 - roughly(a, b) * 1.1 > Math.min(least, limit)) continue;
    least = Math.min(least, minimise((share) => meters(between(a, b, share), point)).value);
  }
  return least <= limit ? least : Infinity;
}

/** The least distance between two objects at one moment; `Infinity` beyond `limit`. */
export function closest(first, second, limit) {
  let least = Infinity;
  for (const [a, b] of first) {
    for (const [c, d] of second) {
      const [from, to] = [Math.max(a.t, c.t), Math.min(b.t, d.t)];
      if (
        from > to ||
        roughly(a, c) * 0.9 - (roughly(a, b) + roughly(c, d)) * 1.1 > Math.min(least, limit)
      )
        continue;
      const at = (p, q, time) => between(p, q, p === q ? 0 : (time - p.t) / (q.t - p.t));
      least = Math.min(
        least,
        minimise((time) => meters(at(a, b, time), at(c, d, time)), from, to).value,
      );
    }
  }
  return least <= limit ? least : Infinity;
}

/** Stops and gaps, each `{ from, to, state }`, and the readings of each stretch of movement. */
export function states(track, radius) {
  const found = { stops: [], gaps: [], moving: new Set() };
  const all = runs(track);
  for (const [index, run] of all.entries()) {
    const before = all[index - 1]?.at(-1);
    if (before)
      found.gaps.push({
        from: before.t,
        to: run[0].t,
        state: meters(before, run[0]) <= radius ? 2 : 3,
      });
    if (run.length === 1) found.moving.add(run[0]);
    for (let first = 0; first + 1 < run.length;) {
      let last = first;
      while (last + 1 < run.length && meters(run[first], run[last + 1]) <= radius) last++;
      if (run[last].t - run[first].t >= STOP_SECONDS) {
        found.stops.push({ from: run[first].t, to: run[last].t, place: run[first] });
        first = last;
      } else {
        found.moving.add(run[first]).add(run[++first]);
      }
    }
  }
  return found;
}

/** Within a few percent, over the distances of a harbour. */
function roughly(a, b) {
  return 111_200 * Math.hypot(a.y - b.y, (a.x - b.x) * Math.cos((a.y * Math.PI) / 180));
}

/** A ternary search, for a function that falls and then rises. */
function minimise(value, low = 0, high = 1) {
  for (let step = 0; step < 45; step++) {
    const third = (high - low) / 3;
    if (value(low + third) < value(high - third)) high -= third;
    else low += third;
  }
  return { at: low, value: value(low) };
}
