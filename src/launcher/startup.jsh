import fusefolio.*;
import static fusefolio.Solver.*;
import java.nio.file.*;
import java.time.*;
import java.util.*;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.*;
/set mode fusefolio normal -quiet
/set prompt fusefolio "\nfusefolio> " "      ...> "
/set truncation fusefolio 20000
/set format fusefolio result "{name} ==>{post}{value}{post}" added,modified,replaced-ok-primary
/set feedback fusefolio
