package dev.domar.runtime.telemetry;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.StackTraceElementProxy;
import ch.qos.logback.core.LayoutBase;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.KeyValuePair;

/**
 * One JSON object for each event. It leaves out what could quote data or a secret: every exception's message, and the
 * values in a library's message. Logback's own JSON encoder prints both.
 */
final class JsonLines extends LayoutBase<ILoggingEvent> {
    private static final int MOST_FRAMES = 40;
    private static final int MOST_CAUSES = 8;
    // Some libraries put the values into the message themselves, after one of these marks.
    private static final Pattern QUOTED_REST = Pattern.compile("['\"(\\[=:].*", Pattern.DOTALL);

    @Override
    public String doLayout(ILoggingEvent event) {
        JsonObject line = new JsonObject();
        field(line, "time", event.getInstant());
        field(line, "level", event.getLevel());
        field(line, "logger", event.getLoggerName());
        field(line, "message", message(event));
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
        return line + "\n";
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

    private static String message(ILoggingEvent event) {
        return event.getLoggerName().startsWith(Logs.OURS)
                ? event.getFormattedMessage()
                : QUOTED_REST.matcher(String.valueOf(event.getMessage())).replaceFirst("...");
    }

    private static void field(JsonObject line, String name, @Nullable Object value) {
        if (value instanceof Number number) {
            line.addProperty(name, number);
        } else if (value instanceof Boolean flag) {
            line.addProperty(name, flag);
        } else if (value != null && !value.toString().isEmpty()) {
            line.addProperty(name, value.toString());
        }
    }
}
