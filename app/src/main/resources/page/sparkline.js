// A rate's recent past, as a small chart that starts from zero.

/** The most polls that the controller remembers. */
const POLLS = 24;

export function sparkline(rate) {
  const values = rate?.recentBitsPerSecond ?? [];
  const y = d3.scaleLinear([0, d3.max(values) || 1], [19, 3]);
  const x = (value, i) => POLLS - values.length + i;
  const chart = d3.create("svg").attr("class", "sparkline").attr("viewBox", `0 0 ${POLLS - 1} 20`)
    .attr("preserveAspectRatio", "none").attr("role", "img").attr("aria-label", "The rate at the last polls");
  // An empty chart keeps its room, so that no button moves when the first rates come.
  if (values.length > 1) {
    chart.append("path").attr("class", "area").attr("d", d3.area(x, 19, y)(values));
    chart.append("path").attr("class", "curve").attr("d", d3.line(x, y)(values));
  }
  return chart.node();
}
