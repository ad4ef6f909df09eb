package dev.domar.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class NamesTest {
    @Test
    void anExactNameWinsAndTwoLookalikesMatchNothing() {
        assertThat(Names.match("K", List.of("k", "K"))).contains("K");
        assertThat(Names.match("log_y", List.of("Log\u00a0Y ", "k"))).contains("Log\u00a0Y ");
        assertThat(Names.match("log y", List.of("Log_Y", "LOG Y"))).isEmpty();
    }

    @Test
    void suggestionsAreNearOrElseAList() {
        assertThat(Names.suggest("labor", List.of("capital", "labour"))).isEqualTo("Did you mean 'labour'?");
        assertThat(Names.suggest("zzz", List.of("capital", "labour"))).isEqualTo("Choose from 'capital', 'labour'.");
        assertThat(Names.suggest("x", List.of())).contains("none");
        assertThat(Names.list(Collections.nCopies(15, "a"))).endsWith("'a' and 3 more");
    }
}
