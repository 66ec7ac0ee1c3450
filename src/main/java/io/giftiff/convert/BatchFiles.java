package io.giftiff.convert;

import io.giftiff.format.Selection;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Step;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The outputs for one input of a {@link Batch}, in a format that holds one picture or one
 * animation. Several pages get numbered files, as in "scan-001.png".
 */
final class BatchFiles implements Destination {
  private static final int FEWEST_DIGITS = 3;

  private final Path plain;
  private final Predicate<Path> isTaken;
  private final Set<Path> written;
  private final Steps steps;
  private final ConvertListener listener;
  private List<Path> files = List.of();

  // The digits in a page's number, and the pages that have been named.
  private int digits = FEWEST_DIGITS;
  private int count;

  private @Nullable OneOutput animation;

  /**
   * Writes to the file {@code plain}, or to numbered ones beside it.
   *
   * @param isTaken whether a numbered name is that of another input or of its output
   * @param written gets each file that is written. Those that an earlier attempt has put there stay
   *     as they are
   */
  BatchFiles(
      Path plain,
      Predicate<Path> isTaken,
      Set<Path> written,
      Steps steps,
      ConvertListener listener) {
    this.plain = plain;
    this.isTaken = isTaken;
    this.written = written;
    this.steps = steps;
    this.listener = listener;
  }

  @Override
  public boolean joins() {
    return false;
  }

  @Override
  public boolean keepsAnimations() {
    return true;
  }

  @Override
  public boolean isFull() {
    return files.equals(List.of(plain)) && animation == null;
  }

  @Override
  public boolean wants(Selection selection, int position) throws IOException {
    if (animation != null) {
      return true;
    }
    // A video's frames are named as they come.
    if (position == 0 || files.isEmpty()) {
      files =
          selection.isSeveral() && !selection.animated()
              ? numbered(selection.indexes())
              : List.of(plain);
      refuseClashes();
    }
    count++;
    Path file = files.get(selection.animated() ? 0 : position);
    return !written.contains(file) && !OneOutput.skips(file, steps.options(), listener);
  }

  private List<Path> numbered(List<Integer> indexes) {
    String name = plain.getFileName().toString();
    int dot = name.lastIndexOf('.');
    List<Integer> numbers =
        steps.timing().dropsFrames()
            ? IntStream.rangeClosed(count + 1, count + indexes.size()).boxed().toList()
            : indexes.stream().map(index -> index + 1).toList();
    if (count == 0) {
      digits = Math.max(digits, Collections.max(numbers).toString().length());
    }
    return numbers.stream()
        .map(number -> String.format(Locale.ROOT, "-%0" + digits + "d", number))
        .map(number -> plain.resolveSibling(name.substring(0, dot) + number + name.substring(dot)))
        .toList();
  }

  /** Finds every clash before the first page is written. */
  private void refuseClashes() throws FileSystemException {
    ConvertOptions options = steps.options();
    for (Path file : files) {
      if (!file.equals(plain) && isTaken.test(file)) {
        throw new FileSystemException(
            file.toString(), null, "would hold a page, but is another input or its output");
      }
      if (!options.overwrites
          && !options.skipsExisting
          && !written.contains(file)
          && Files.isRegularFile(file)) {
        throw new FileAlreadyExistsException(file.toString());
      }
    }
  }

  @Override
  public void add(
      Picture picture, int input, Selection selection, int position, Step.Context context)
      throws IOException {
    if (!selection.animated()) {
      OneOutput.writeAlone(
          picture, selection, position, files.get(position), steps, listener, context);
      written.add(files.get(position));
      return;
    }
    if (animation == null) {
      animation = OneOutput.toFile(plain, steps, listener);
    }
    animation.add(picture, input, selection, position, context);
  }

  @Override
  public void finish(DoubleConsumer progress) throws IOException {
    if (animation != null) {
      animation.finish(progress);
      written.add(plain);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(animation);
  }
}
