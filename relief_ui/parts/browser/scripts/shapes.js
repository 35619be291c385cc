// What the airport picture draws at a moment, and what it says of a point. All is in metres on the map.

const DOINGS = { work: "cargo work", wait: "waits to unload", done: "waits to leave", stranded: "stranded" };

const moved = (points, x, y) => points.map(([across, along]) => [x + across, y + along]);

/** An overlay's [paint, points] once `done` moves are done. */
export const marksAt = (marks, done) => marks
  .filter(([, , enters, leaves]) => enters <= done && done <= leaves - 1).map((mark) => mark.slice(0, 2));

export function aircraftShapes(film, { actor, state, x, y, opacity }, picked) {
  const { outline, body, wings } = film.drawings[actor.drawing], row = (paint, points) => [paint, moved(points, x, y), opacity];
  if (state === "next") return [row(state, body)];
  return [row(actor.name === picked ? "picked" : "outline", outline), row(state, body), ...wings.map((wing) => row("wing", wing))];
}

/** The overlay's type with its tail at `point`, if there is one. */
export const trialLines = (subject, point) => (subject && point ? [["trial", moved([...subject, subject[0]], ...point)]] : []);

function inside(points, [x, y]) {
  return points.filter(([ax, ay], index) => {
    const [bx, by] = points.at(index - 1);
    return (ay > y) !== (by > y) && x < ax + (bx - ax) * (y - ay) / (by - ay);
  }).length % 2 === 1;
}

/** The legend's words for the topmost no-fit mark at the point. */
export function verdictAt({ subject, keys, areas }, done, point) {
  if (!subject) return null;
  const kinds = ["room", "cut-off", "no-fit"];
  const [paint] = marksAt(areas, done).findLast(([kind, points]) => kinds.includes(kind) && inside(points, point)) ?? [];
  return paint && `${keys[0][1]} ${keys.find(([kind]) => kind === paint)[1]}`;
}

export function poseAt(film, poses, [x, y], slack) {
  const away = (pose) => {
    const { span, length } = film.drawings[pose.actor.drawing];
    const offsets = [Math.abs(x - pose.x) / (span / 2 + slack), Math.abs(y - pose.y - length / 2) / (length / 2 + slack)];
    return Math.max(...offsets) <= 1 ? Math.hypot(...offsets) : Infinity;
  };
  return poses.filter((pose) => away(pose) < Infinity).sort((a, b) => away(a) - away(b))[0];
}

export const flightLines = (film, actor, clock) => [
  `${actor.name} · ${actor.place}`,
  film.drawings[actor.drawing].title,
  ...actor.spells.filter(([kind]) => kind in DOINGS)
    .map(([kind, start, end]) => `${clock(film, start)} – ${clock(film, end, start)} ${DOINGS[kind]}`),
];

export const placeLines = (map, [x, y] = []) => map.places
  .filter(([, left, back, right, front]) => left <= x && x <= right && back <= y && y <= front).map(([text]) => text);
