package fusefolio.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** What all commands share. */
@Command(
    name = "fusefolio",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    description = "Plans portfolios over many periods with few holdings and few trades.",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:success",
      "1:an unexpected failure, or the result could not be printed",
      "2:bad input, or a file could not be written",
      "3:no plan meets the constraints",
      "4:the solver did not converge"
    })
class Program {}
