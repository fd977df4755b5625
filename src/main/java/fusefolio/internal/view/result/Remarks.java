package fusefolio.internal.view.result;

import fusefolio.Certificate;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.series.Panel;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.support.Text;
import fusefolio.internal.verify.Verdict;
import fusefolio.internal.view.page.Page;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What many pages say of a certificate and of hindsight. */
final class Remarks {
  private Remarks() {}

  /** Says in a line what is certified. An answer that is not has all its figures in sight. */
  static Page.Note certificate(Certificate certificate) {
    if (!certificate.isOptimal()) {
      return new Page.Note(Page.Tone.CAUTION, certificate.toString());
    }
    return new Page.Note(
        Page.Tone.GOOD,
        certificate instanceof Verdict
            ? "Certified optimal: the objective is within "
                + Text.number(certificate.errorBound(), 2)
                + " of the minimum."
            : certificate.toString());
  }

  /** Returns the certificate's note if it warns, so that it can come before the answer. */
  static List<Page.Note> ifUncertified(Certificate certificate) {
    return certificate.isOptimal() ? List.of() : List.of(certificate(certificate));
  }

  static List<Page.Note> ifCertified(Certificate certificate) {
    return certificate.isOptimal() ? List.of(certificate(certificate)) : List.of();
  }

  static List<Map.Entry<String, String>> ofRun(Answer answer) {
    return List.of(
        Map.entry("Objective", Text.number(answer.objective(), 10)),
        Map.entry("Solver", answer.diagnostics().toString()));
  }

  static Page.Folded details(Answer answer, Certificate certificate) {
    String residuals =
        Text.format(
            "gap %s, feasibility %s, stationarity %s, complementarity %s",
            Text.number(certificate.gap(), 2),
            Text.number(certificate.feasibility(), 2),
            Text.number(certificate.stationarity(), 2),
            Text.number(certificate.complementarity(), 2));
    return new Page.Folded(
        Page.Fold.TECHNICAL,
        "Solver and residuals",
        List.of(
            new Page.Facts(
                Stream.concat(ofRun(answer).stream(), Stream.of(Map.entry("Residuals", residuals)))
                    .toList())));
  }

  /** A step on the data that looked at all dates must not be folded away with the settings. */
  static List<Page.Note> ofChoiceWithHindsight(List<Map.Entry<String, String>> settings) {
    return settings.stream()
        .filter(setting -> setting.getKey().equals(Panel.HINDSIGHT))
        .map(
            setting ->
                new Page.Note(
                    Page.Tone.CAUTION, "Hindsight in the data: " + setting.getValue() + "."))
        .toList();
  }

  static Page.Note hindsight(Forecast.Hindsight hindsight) {
    return switch (hindsight) {
      case IN_SAMPLE ->
          new Page.Note(
              Page.Tone.CAUTION,
              "In-sample: all periods were solved together, so early holdings depend on later data."
                  + " Nobody could have followed this plan at the time; planAhead and backtest are"
                  + " the causal forms.");
      case GIVEN ->
          new Page.Note(
              Page.Tone.CAUTION,
              "In-sample, unless every period's moments were known on the first date: all periods"
                  + " were solved together.");
      case CAUSAL ->
          new Page.Note(
              Page.Tone.PLAIN,
              "Causal: the plan uses only data from before its first date. Its wealth and risk are"
                  + " estimates, not results.");
    };
  }
}
