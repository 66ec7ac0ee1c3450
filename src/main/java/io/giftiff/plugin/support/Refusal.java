package io.giftiff.plugin.support;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.IIOException;

/**
 * A conversion that cannot be made as it was asked for. The message says why, and the remedy lets
 * the command line name the flag that helps.
 */
public final class Refusal extends IIOException {
  private static final long serialVersionUID = 1;

  /** What the caller can do about it. */
  public enum Remedy {
    CHOOSE_OR_SPLIT_PAGES,
    CHOOSE_PAGE_OR_SALVAGE,
    RESIZE,
    SALVAGE,
    THRESHOLD,
    OTHER_COMPRESSION
  }

  private final Remedy remedy;

  public Refusal(String message, Remedy remedy) {
    super(message);
    this.remedy = remedy;
  }

  public Remedy remedy() {
    return remedy;
  }

  /** Marks {@code damage} as one that salvage gets past, and returns it. */
  public static <E extends IOException> E offerSalvage(E damage) {
    if (remedyOf(damage).isEmpty()) {
      damage.addSuppressed(new Refusal("salvage keeps what is there", Remedy.SALVAGE));
    }
    return damage;
  }

  /** What helps against {@code failure} or one of its causes, if anything is known to. */
  public static Optional<Remedy> remedyOf(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .flatMap(cause -> Stream.concat(Stream.of(cause), Stream.of(cause.getSuppressed())))
        .filter(Refusal.class::isInstance)
        .map(cause -> ((Refusal) cause).remedy)
        .findFirst();
  }
}
