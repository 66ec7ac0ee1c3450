package io.giftiff.plugin.support;

import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.RefusedException.Remedy;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Attaches a {@link Remedy} to any exception, so that the command line can name the flag that
 * helps.
 */
public final class Remedies {
  private Remedies() {}

  /** Marks {@code damage} as one that salvage gets past, and returns it. */
  public static <E extends IOException> E offerSalvage(E damage) {
    if (remedyOf(damage).isEmpty()) {
      damage.addSuppressed(new RefusedException("salvage keeps what is there", Remedy.SALVAGE));
    }
    return damage;
  }

  /** What helps against {@code failure} or one of its causes, if anything is known to. */
  public static Optional<Remedy> remedyOf(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .flatMap(cause -> Stream.concat(Stream.of(cause), Stream.of(cause.getSuppressed())))
        .filter(RefusedException.class::isInstance)
        .map(cause -> ((RefusedException) cause).remedy())
        .findFirst();
  }
}
