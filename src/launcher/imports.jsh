import fusefolio.*;
import static fusefolio.Help.help;
import static fusefolio.Solver.*;
import java.nio.file.*;
import java.time.*;
import java.util.*;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.*;
