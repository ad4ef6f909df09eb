package dev.domar.cli.core;

import com.google.common.base.CaseFormat;
import com.google.protobuf.ProtocolMessageEnum;
import dev.domar.numerics.errors.InputException;
import dev.domar.tables.Names;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Moves the values of flags into requests. */
public final class Flags {
    private Flags() {}

    /** Calls the setter only if the user gave the flag. */
    public static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
        if (value != null) {
            setter.accept(value);
        }
    }

    /** The protobuf enum value that a word names: {@code cobb-douglas} is {@code FORM_COBB_DOUGLAS}. */
    public static <E extends Enum<E> & ProtocolMessageEnum> E choice(String word, Class<E> type, String flag) {
        String prefix = CaseFormat.UPPER_CAMEL.to(CaseFormat.UPPER_UNDERSCORE, type.getSimpleName()) + "_";
        Map<String, E> choices = new LinkedHashMap<>();
        for (E value : type.getEnumConstants()) {
            if (value.name().startsWith(prefix) && value.getNumber() != 0) {
                choices.put(spelled(value.name().substring(prefix.length())), value);
            }
        }
        E chosen = choices.get(spelled(word));
        if (chosen == null) {
            throw new InputException(
                    "UNKNOWN_CHOICE",
                    flag,
                    flag + " cannot be '" + word + "'. Choose from " + Names.list(choices.keySet()) + ".");
        }
        return chosen;
    }

    private static String spelled(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
