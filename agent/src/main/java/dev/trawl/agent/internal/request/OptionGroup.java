package dev.trawl.agent.internal.request;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * Options, each with its effect on one of the library's immutable settings. It is filled while its owner's class loads.
 *
 * @param <S> the settings, such as a query
 */
public final class OptionGroup<S> {
    private record Effect<S, T>(Option<T> option, BiFunction<S, T, S> setter) {
        S apply(Request request, S settings) {
            T value = request.find(option);
            try {
                boolean unset = value == null || (!request.has(option) && value.equals(option.defaultValue()));
                return value == null || unset ? settings : setter.apply(settings, value);
            } catch (IllegalArgumentException refusal) {
                throw new BadOptionException(option.field(), refusal);
            }
        }
    }

    private final List<Option<?>> options = new ArrayList<>();
    private final List<Effect<S, ?>> effects = new ArrayList<>();

    /** Adds an option with no effect here: a negation, or one that the runner or a sink honours. */
    public <T> Option<T> add(Option<T> option) {
        options.add(option);
        return option;
    }

    /** The option's own default must be the library's, since the effect is not called for it. */
    public <T> Option<T> add(Option<T> option, BiFunction<S, T, S> effect) {
        effects.add(new Effect<>(option, effect));
        return add(option);
    }

    /** Adds a flag whose effect applies when it is on. */
    public Option<Boolean> addFlag(Option<Boolean> flag, UnaryOperator<S> effect) {
        return add(flag, (settings, on) -> on ? effect.apply(settings) : settings);
    }

    public List<Option<?>> options() {
        return Collections.unmodifiableList(options);
    }

    /** Applies the effects in the order of their definition. */
    public S apply(Request request, S settings) {
        S changed = settings;
        for (Effect<S, ?> effect : effects) {
            changed = effect.apply(request, changed);
        }
        return changed;
    }

    public static List<Option<?>> join(List<? extends Option<?>> first, List<? extends Option<?>> second) {
        List<Option<?>> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }
}
