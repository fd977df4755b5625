package fusefolio.internal.view.result;

import fusefolio.internal.backtest.Track;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import fusefolio.internal.statistics.DeflatedSharpe;
import fusefolio.internal.study.Luck;
import fusefolio.internal.study.StudyRun;
import fusefolio.internal.study.Trial;
import fusefolio.internal.support.Text;
import fusefolio.internal.tuning.Score;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.chart.XAxis;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Page;
import java.awt.BasicStroke;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;

/** The tables, the chart and the page of a study. */
public record StudyView(StudyRun study, Luck luck) {
  private static final int MOST_LINES = 7;

  public static StudyView of(StudyRun study) {
    return new StudyView(study, Luck.of(study));
  }

  private String span() {
    return study.timeline().isDated() ? "year" : "period";
  }

  public Frame summary() {
    return summary(study.trials);
  }

  private Frame summary(List<Trial> trials) {
    double perYear = study.rowsPerYear;
    Frame frame =
        BacktestTables.summary(
            trials.stream().map(Trial::track).toList(),
            span(),
            perYear,
            k -> trials.get(k).riskFree());
    if (trials.stream().anyMatch(trial -> trial.tracked() != null)) {
      frame
          .percent(
              "Tracking error %",
              k -> active(trials.get(k), (own, theirs) -> own.trackingError(theirs, perYear)))
          .numbers(
              "Information ratio",
              Digits.FIXED,
              k -> active(trials.get(k), (own, theirs) -> own.informationRatio(theirs, perYear)));
    }
    return frame;
  }

  private static double active(Trial trial, ToDoubleBiFunction<Track, Track> figure) {
    return trial.tracked() == null
        ? Double.NaN
        : figure.applyAsDouble(trial.track(), trial.tracked());
  }

  private Frame byRow(String title, Digits digits, Function<Track, double[]> figure) {
    Panel rows = study.timeline();
    int length = rows.length() - 1;
    Frame frame = new Frame(title, length).when(rows, t -> t + 1);
    for (Trial trial : study.trials) {
      double[] values = figure.apply(trial.track());
      frame.numbers(trial.name(), digits, t -> values[values.length - length + t]);
    }
    return frame;
  }

  public Frame wealth() {
    return byRow("Wealth", Digits.MONEY, Track::wealth);
  }

  public Frame returns() {
    return byRow("Returns after costs", Digits.FRACTION, Track::returns);
  }

  public Frame failures() {
    List<Map.Entry<String, String>> all = List.copyOf(study.failures.entrySet());
    return new Frame("Strategies that could not be tested", all.size())
        .texts("Strategy", k -> all.get(k).getKey())
        .texts("Reason", k -> all.get(k).getValue());
  }

  /** Returns what the winner is set beside: its benchmark, or else equal weights. */
  private Track rival(Trial winner) {
    return study.score == Score.SHARPE || winner.tracked() == null
        ? study.equalWeights.track()
        : winner.tracked();
  }

  /** Of many strategies it draws the best, and the worst. */
  public XYChart wealthChart() {
    List<Trial> ranked = new ArrayList<>(study.ranked());
    boolean many = ranked.size() > MOST_LINES;
    if (many) {
      ranked.subList(MOST_LINES - 1, ranked.size() - 1).clear();
    }
    XAxis axis = XAxis.of(study.timeline(), Vectors.indices(study.timeline().length()));
    XYChart chart =
        axis.chart(
            "Growth of 1 after costs"
                + (many ? ": the best " + (MOST_LINES - 1) + " and the worst" : ""),
            "Money");
    List<Track> tracks = new ArrayList<>(ranked.stream().map(Trial::track).toList());
    tracks.add(rival(ranked.get(0)));
    List<double[]> lines =
        tracks.stream()
            .map(own -> Vectors.scaled(own.wealth(), own.wealth()[0] > 0 ? 1 / own.wealth()[0] : 0))
            .toList();
    for (int k = 0; k < tracks.size(); k++) {
      Theme.line(
              chart,
              tracks.get(k).name(),
              axis.positions(),
              lines.get(k),
              k < ranked.size() ? Theme.colour(k) : Theme.GREY)
          .setLineStyle(
              new BasicStroke(k == 0 ? 2 : 1, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    }
    return BacktestCharts.inMoney(chart, lines.stream());
  }

  public Page page() {
    List<Trial> ranked = study.ranked();
    List<String> labels = study.timeline().labels();
    List<Trial> shown = new ArrayList<>(ranked);
    if (study.score == Score.SHARPE) {
      shown.add(study.equalWeights);
    }
    return Page.of(
        Text.format(
            "Study of %,d %s from %s to %s",
            ranked.size(),
            ranked.size() == 1 ? "strategy" : "strategies",
            labels.get(1),
            labels.get(labels.size() - 1)),
        List.of(new Page.Lead(lead(ranked.get(0))), summary(shown).grid()),
        study.failures.size() < 2
            ? List.<Page.Block>of()
            : List.of(
                new Page.Heading("Strategies that could not be tested"),
                new Page.Facts(List.copyOf(study.failures.entrySet()))),
        List.of(
            new Page.Picture(this::wealthChart),
            new Page.Note(
                Page.Tone.PLAIN,
                (study.isCut ? "The strategies are compared on the rows that they all have. " : "")
                    + BacktestPage.conventions(
                        ranked.stream().map(own -> own.entrant().history().timing().delay()),
                        study.interest)),
            new Page.Note(
                Page.Tone.PLAIN,
                "The winner was chosen in hindsight, and the tests know only of the strategies in"
                    + " this study. For what choosing would have earned, use walkForward.")));
  }

  private String lead(Trial winner) {
    double score = study.scoreOf(winner);
    if (Double.isNaN(score)) {
      return "No strategy has a " + study.score.words + ": each was ruined or took no risk.";
    }
    return Stream.of(
            Text.format(
                "%s has the best %s, %.2f.",
                Text.quote(winner.name()), study.score.words, study.score.shown(score)),
            deflation(),
            Double.isNaN(luck.overfitting())
                ? ""
                : Text.format(
                    "The probability of overfitting is %.0f%%: that often, the best in one half of"
                        + " the dates is no better than the median in the other. Noise gives"
                        + " %.0f%%.",
                    100 * luck.overfitting(),
                    100 * Math.ceil(study.trials.size() / 2.0) / study.trials.size()))
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String deflation() {
    DeflatedSharpe deflated = luck.deflated();
    if (Double.isNaN(deflated.confidence())) {
      return study.score == Score.TRACKING ? "" : "The rows are too few to tell that from luck.";
    }
    String figures =
        Text.format(
            "Without skill the best of these would show about %.2f, and the deflated ratio is %.2f",
            Math.sqrt(study.rowsPerYear) * deflated.hurdle(), deflated.confidence());
    if (!deflated.isSignificant()) {
      return figures + ", under 0.95: it may be only luck.";
    }
    if (study.score != Score.SHARPE) {
      return figures + ": it is significant.";
    }
    return figures
        + (luck.isSignificant()
            ? ". Its lead over equal weights is significant too."
            : ". But its lead over equal weights, if any, may be only luck.");
  }
}
