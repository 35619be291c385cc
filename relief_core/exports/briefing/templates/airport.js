
// Moves the aircraft of airport.html. It follows film.js in one module.
const [ground, board, controls, caption, data] =
  ["ground", "board", "controls", "moment", "film"].map((id) => document.getElementById(id));
const played = JSON.parse(data.textContent), closures = ground.querySelectorAll(".closure");
const fleet = new Map([...ground.querySelectorAll(".aircraft")].map((node) => [Number(node.dataset.actor), node]));
let inView = [...ground.querySelectorAll(".aircraft:not(.gone)")];

new Player(controls, board, (shown, { time }) => {
  const before = inView, closed = closedAt(played, time);
  inView = shown.map(({ index, state, x, y, opacity }) => {
    const node = fleet.get(index);
    node.classList.remove("gone");
    node.setAttribute("transform", `translate(${x} ${-y})`);
    node.setAttribute("opacity", opacity);
    node.firstElementChild.setAttribute("class", `paint-${state}`);
    return node;
  });
  for (const node of before) node.classList.toggle("gone", !inView.includes(node));
  played.closed.forEach((one, index) => closures[index].classList.toggle("gone", !closed.includes(one)));
  caption.textContent = clock(played, time);
}).load(played);
