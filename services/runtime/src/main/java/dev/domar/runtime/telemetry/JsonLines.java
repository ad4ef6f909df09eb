package dev.domar.runtime.telemetry;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.StackTraceElementProxy;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.encoder.JsonEscapeUtil;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.KeyValuePair;

/**
 * One JSON object for each event. It leaves out what could quote data or a secret: every exception's message, and the
 * arguments of a library's message. Logback's own JSON encoder prints both.
 */
final class JsonLines extends LayoutBase<ILoggingEvent> {
    private static final int MOST_FRAMES = 40;
    private static final int MOST_CAUSES = 8;

    @Override
    public String doLayout(ILoggingEvent event) {
        StringBuilder line = new StringBuilder(320).append('{');
        field(line, "time", event.getInstant());
        field(line, "level", event.getLevel());
        field(line, "logger", event.getLoggerName());
        field(
                line,
                "message",
                event.getLoggerName().startsWith(Logs.OURS) ? event.getFormattedMessage() : event.getMessage());
        List<KeyValuePair> pairs = event.getKeyValuePairs();
        if (pairs != null) {
            pairs.forEach(pair -> field(line, pair.key, pair.value));
        }
        Trace.current().ifPresent(trace -> {
            field(line, "trace_id", trace.traceId());
            field(line, "span_id", trace.spanId());
            field(line, "parent_id", trace.parentId());
        });
        field(line, "exception", places(event.getThrowableProxy()));
        return line.append("}\n").toString();
    }

    /** The types and stack traces of an exception and its causes. */
    static String places(@Nullable IThrowableProxy error) {
        StringBuilder text = new StringBuilder();
        IThrowableProxy cause = error;
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
            text.append(depth == 0 ? "" : "\nCaused by: ").append(cause.getClassName());
            StackTraceElementProxy[] frames = cause.getStackTraceElementProxyArray();
            for (int i = 0; i < Math.min(MOST_FRAMES, frames.length); i++) {
                text.append("\n  ").append(frames[i].getSTEAsString());
            }
        }
        return text.toString();
    }

    private static void field(StringBuilder line, String name, @Nullable Object value) {
        String text = value == null ? "" : value.toString();
        if (text.isEmpty()) {
            return;
        }
        line.append(line.length() > 1 ? ",\"" : "\"").append(JsonEscapeUtil.jsonEscapeString(name));
        if (value instanceof Integer || value instanceof Long || value instanceof Boolean) {
            line.append("\":").append(text);
        } else {
            line.append("\":\"").append(JsonEscapeUtil.jsonEscapeString(text)).append('"');
        }
    }
}
