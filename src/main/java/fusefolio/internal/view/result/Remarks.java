package fusefolio.internal.view.result;

import fusefolio.Certificate;
import fusefolio.internal.estimate.Forecast;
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

  /** A plan with hindsight has a caution instead. */
  static List<Page.Note> ifCausal(Forecast forecast) {
    return forecast.hindsight() == Forecast.Hindsight.CAUSAL
        ? List.of(
            new Page.Note(
                Page.Tone.PLAIN,
                "Causal: the plan uses only data from before its first date. Its wealth and risk"
                    + " are estimates, not results."))
        : List.of();
  }
}
