package org.pircsi.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Draws the growth figures as SVG: a panel for each, with both axes logarithmic. */
final class GrowthChart {
  private static final int PANEL = 300;
  private static final int LEFT = 40;
  private static final int RIGHT = 260;
  private static final int TOP = 60;
  private static final int BOTTOM = 220;
  private static final int AXIS = 240;

  private final StringBuilder svg = new StringBuilder();

  private GrowthChart() {}

  static String draw(List<Figure> figures) {
    List<String> names = figures.stream().map(Figure::name).distinct().toList();
    GrowthChart chart = new GrowthChart();
    chart.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='290' font-family='sans-serif'"
            + " font-size='12' text-anchor='middle'>",
        PANEL * names.size());
    chart.add("<title>Costs against the number of records</title>");
    chart.add("<rect width='100%%' height='100%%' fill='white'/>");
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      chart.add("<g transform='translate(%d)'>", i * PANEL);
      chart.panel(figures.stream().filter(figure -> figure.name().equals(name)).toList());
      chart.add("</g>");
    }
    chart.add("</svg>");
    return chart.svg.toString();
  }

  private void panel(List<Figure> series) {
    Figure first = series.get(0);
    double low = series.stream().mapToDouble(Figure::median).min().orElseThrow();
    double high = series.stream().mapToDouble(Figure::median).max().orElseThrow();
    // At least a factor of two, so that a flat series looks flat.
    double span = Math.log(Math.max(2, high / low));
    add(
        "<text x='%d' y='24' font-size='14' font-weight='bold'>%s (%s)</text>",
        PANEL / 2, first.name().substring(Suite.GROWTH.length()), first.unit());
    add("<path d='M%d %dH%d' stroke='#888'/>", LEFT - 20, AXIS, RIGHT + 20);
    add(
        "<text x='%d' y='280' fill='#555'>records of %d bytes (log-log)</text>",
        PANEL / 2, Workload.parse(first.workload()).length());
    StringBuilder points = new StringBuilder();
    for (int i = 0; i < series.size(); i++) {
      Figure figure = series.get(i);
      int x = LEFT + (RIGHT - LEFT) * i / Math.max(1, series.size() - 1);
      long y = Math.round(BOTTOM - (BOTTOM - TOP) * Math.log(figure.median() / low) / span);
      points.append(x).append(',').append(y).append(' ');
      add("<circle cx='%d' cy='%d' r='3.5' fill='#1f6feb'/>", x, y);
      add("<text x='%d' y='%d'>%s</text>", x - 8, y - 10, rounded(figure.median()));
      add(
          "<text x='%d' y='%d'>2<tspan dy='-5' font-size='9'>%d</tspan></text>",
          x, AXIS + 20, Workload.parse(figure.workload()).logCount());
    }
    add("<polyline points='%s' fill='none' stroke='#1f6feb' stroke-width='2'/>", points);
  }

  private static String rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(2)).toPlainString();
  }

  @SuppressWarnings("AnnotateFormatMethod") // No dependency here has the annotation.
  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
