/set mode fusefolio -command
/set prompt fusefolio "\nfusefolio> " "      ...> "
/set truncation fusefolio 20000
/set format fusefolio pre "|  "
/set format fusefolio errorpre "|  "
/set format fusefolio display ""
/set format fusefolio display "{name} ==>%n{value}%n" expression,varvalue,assignment,varinit-primary
/set format fusefolio display "{pre}{name} waits for {unresolved}%n" defined,notdefined-primary
{ WarmUp.start(); }
