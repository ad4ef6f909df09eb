package dev.domar.runtime.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
    private static final String TRACE = "0af7651916cd43dd8448eb211c80319c";
    private static final String SPAN = "b7ad6b7169203331";

    @Test
    void aHopKeepsTheTraceAndTakesANewSpan() {
        Trace trace = Trace.continuing("00-" + TRACE + "-" + SPAN + "-01", "vendor=1");
        assertThat(trace.parentId()).isEqualTo(SPAN);
        assertThat(trace.state()).isEqualTo("vendor=1");
        assertThat(trace.traceparent())
                .matches("00-" + TRACE + "-[0-9a-f]{16}-01")
                .doesNotContain(SPAN);
    }

    @Test
    void aLaterVersionMayAddFields() {
        assertThat(Trace.continuing("01-" + TRACE + "-" + SPAN + "-01-more", null)
                        .traceId())
                .isEqualTo(TRACE);
    }

    @ParameterizedTest
    @NullAndEmptySource
    @ValueSource(
            strings = {
                "ff-" + TRACE + "-" + SPAN + "-01",
                "00-" + TRACE + "-" + SPAN + "-01-more",
                "00-" + TRACE + "-0000000000000000-01",
                "00-00000000000000000000000000000000-" + SPAN + "-01",
                "00-" + TRACE + "\"-" + SPAN + "-01"
            })
    void anInvalidHeaderStartsANewTrace(String header) {
        Trace trace = Trace.continuing(header, "vendor=1");
        assertThat(trace.traceId()).matches("[0-9a-f]{32}").isNotEqualTo(TRACE);
        assertThat(trace.parentId() + trace.state()).isEmpty();
    }
}
