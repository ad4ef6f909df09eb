package dev.domar.cli.trade;

import dev.domar.cli.core.Inputs;
import dev.domar.proto.common.v1.TableSource;

/** Reads world tables. */
final class WorldFiles {
    static final String HELP = "A world table: origin,sector,destination,use,value; or an official WIOD or OECD ICIO file; or dataset:NAME.";

    private WorldFiles() {}

    static TableSource table(String argument, Inputs inputs) {
        return inputs.table(argument);
    }
}
