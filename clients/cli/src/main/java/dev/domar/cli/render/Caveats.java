package dev.domar.cli.render;

import dev.domar.proto.common.v1.RunInfo;
import dev.domar.proto.common.v1.Section;
import dev.domar.proto.common.v1.Summary;
import java.util.ArrayList;
import java.util.List;

/** Puts the warnings into a document, which outlives the terminal that showed them. */
public final class Caveats {
    private Caveats() {}

    /** The summary's sections, followed by one for any warnings and failures. */
    public static List<Section> after(Summary summary, RunInfo run) {
        Section.Builder caveats = Section.newBuilder().setHeading("Warnings");
        run.getWarningsList().forEach(warning -> caveats.addNotes(warning.getMessage()));
        run.getFailuresList()
                .forEach(failure ->
                        caveats.addNotes("No result for '" + failure.getSubject() + "': " + failure.getMessage()));
        List<Section> sections = new ArrayList<>(summary.getSectionsList());
        if (caveats.getNotesCount() > 0) {
            sections.add(caveats.build());
        }
        return sections;
    }
}
