package fusefolio.internal.file.holdings;

import java.math.BigDecimal;
import java.time.LocalDate;

/**
 * A lot as a file lists it.
 *
 * @param heldFrom the start of its holding period, which a wash sale moves back
 * @param basis that of the whole lot
 * @param flaw what it lacks, as a sentence; if there is one, the dates and the basis mean nothing
 */
public record ListedLot(
    String asset,
    LocalDate acquired,
    LocalDate heldFrom,
    double shares,
    BigDecimal basis,
    String flaw) {}
