// A unit's hourly charts. The x axis counts the month's hours; the server names each one in Athens time.

const host = document.querySelector("#charts");
const greek = document.documentElement.lang === "el";
const FewestHours = 6;
const RefreshMs = 5 * 60 * 1000;
const series = JSON.parse(host.dataset.series);
const whole = { min: 0, max: series.times.length - 1 };
let range = whole;

const figure = (value, decimals) => value == null ? "–"
  : value.toLocaleString(greek ? "de-DE" : "en-GB", { minimumFractionDigits: decimals ?? 0, maximumFractionDigits: decimals ?? 3 });
const columns = chart => [series.times.map((_, hour) => hour), ...chart.lines.map(line => line.values)];
const axis = { stroke: "#566572", font: `11px ${getComputedStyle(host).fontFamily}`, grid: { stroke: "#edf0f3", width: 1 }, ticks: { show: false } };

function ticks(plot, _, min, max) {
  const hoursPerTick = (max - min) * 55 / (plot.width - 60);
  const step = [1, 2, 3, 6, 12, 24, 48, 72, 120, 168].find(hours => hours >= hoursPerTick) ?? 240;
  const falls = hour => step < 24 ? series.hours[hour] % step === 0 : series.hours[hour] === 0 && series.days[hour] % (step / 24) === 0;
  return series.times.map((_, hour) => hour).filter(hour => hour >= min && hour <= max && falls(hour));
}

function within([least, most], min, max) {
  const [low, high] = uPlot.rangeNum(min ?? least, max ?? least + 1, 0.1, true);
  return high <= least || low >= most ? [low, high] : [Math.max(low, least), Math.min(high, most)];
}

const tickName = hour => series.hours[hour] === 0 ? series.dates[hour] : `${String(series.hours[hour]).padStart(2, "0")}:00`;

const plots = series.charts.map(chart => {
  const box = host.appendChild(Object.assign(document.createElement("div"), { className: "chart" }));
  box.append(Object.assign(document.createElement("h3"), { textContent: chart.title }));
  return new uPlot({
    width: host.clientWidth - 20,
    height: chart.height,
    cursor: { sync: { key: "unit" }, y: false },
    scales: { x: { time: false }, y: { range: (_, min, max) => within(chart.bounds, min, max) } },
    legend: { markers: { dash: (_, index) => chart.lines[index - 1]?.dash ? "dashed" : "solid" } },
    axes: [
      { ...axis, size: 24, splits: ticks, values: (_, hours) => hours.map(tickName) },
      { ...axis, size: 44, values: (_, values) => values.map(value => figure(value)) },
    ],
    series: [
      { label: series.timeLabel, value: (_, hour) => series.times[hour] ?? "–" },
      ...chart.lines.map(line => ({
        label: line.label, stroke: line.colour, dash: line.dash ?? undefined, width: 1.3, points: { size: 3 }, value: (_, value) => figure(value, chart.decimals),
      })),
    ],
    hooks: { setScale: [(plot, key) => key === "x" && show(plot.scales.x)] },
  }, columns(chart), box);
});

function show({ min, max }) {
  if (min === range.min && max === range.max) return;
  range = { min, max };
  for (const plot of plots) plot.setScale("x", range);
}

// The buttons do for the keyboard and for touch what dragging does for the mouse.
for (const button of document.querySelectorAll("[data-zoom]")) {
  button.addEventListener("click", () => {
    const before = range.max - range.min;
    const span = Math.min(Math.max(before * Number(button.dataset.zoom), FewestHours), whole.max);
    const middle = (range.min + range.max) / 2 + before * Number(button.dataset.shift ?? 0);
    const min = Math.min(Math.max(middle - span / 2, 0), whole.max - span);
    show({ min, max: min + span });
    host.dataset.hoursShown = Math.round(span) + 1;
  });
}

new ResizeObserver(() => plots.forEach(plot => plot.setSize({ width: host.clientWidth - 20, height: plot.height }))).observe(host);

if (host.dataset.live) {
  setInterval(async () => {
    const latest = document.hidden ? null : await fetch(host.dataset.live).then(answer => answer.json()).catch(() => null);
    latest?.charts.forEach((chart, index) => {
      plots[index].setData(columns(chart), false);
      plots[index].setScale("x", range);
    });
  }, RefreshMs);
}
