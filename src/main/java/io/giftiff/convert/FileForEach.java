package io.giftiff.convert;

import io.giftiff.format.FileKeys;
import io.giftiff.format.Selection;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Step;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A file for each picture. None of them may replace an input that has yet to be read. */
final class FileForEach implements Destination {
  private final Inputs inputs;
  private final IntFunction<Path> names;
  private final Steps steps;
  private final ConvertListener listener;

  /** The last index among the inputs of each file, by its {@link FileKeys key}. */
  private final Map<Object, Integer> lastPlaces = new HashMap<>();

  /** The names that were asked for in advance, so that none is asked for twice. */
  private final List<Path> firstNames = new ArrayList<>();

  private int count;

  /** The file for the picture that was last wanted. */
  private @Nullable Path next;

  FileForEach(Inputs inputs, IntFunction<Path> names, Steps steps, ConvertListener listener)
      throws IOException {
    this.inputs = inputs;
    this.names = names;
    this.steps = steps;
    this.listener = listener;
    for (int index = 0; index < inputs.size(); index++) {
      Object key = FileKeys.of(inputs.get(index).path());
      if (key != null) {
        lastPlaces.put(key, index);
      }
    }
    // Every input gives at least one file, so most clashes are known before anything is written.
    for (int index = 0; inputs.size() > 1 && index < inputs.size(); index++) {
      firstNames.add(names.apply(index + 1));
      refuseInputsFrom(index + 1, firstNames.get(index));
    }
  }

  @Override
  public boolean joins() {
    return false;
  }

  @Override
  public boolean wants(Selection selection, int position) {
    boolean keepsNumbers = inputs.size() == 1 && !steps.timing().dropsFrames();
    int number = keepsNumbers ? selection.indexes().get(position) + 1 : ++count;
    next = number <= firstNames.size() ? firstNames.get(number - 1) : names.apply(number);
    return !OneOutput.skips(next, steps.options(), listener);
  }

  @Override
  public void add(
      Picture picture, int input, Selection selection, int position, Step.Context context)
      throws IOException {
    Path file = Objects.requireNonNull(next);
    refuseInputsFrom(input + (position == selection.indexes().size() - 1 ? 1 : 0), file);
    OneOutput.writeAlone(picture, selection, position, file, steps, listener, context);
  }

  private void refuseInputsFrom(int unread, Path output) throws FileSystemException {
    Object key = FileKeys.of(output);
    if (key != null && lastPlaces.getOrDefault(key, -1) >= unread) {
      throw new FileSystemException(
          output.toString(),
          null,
          "is an input that would be replaced before it is read; give the outputs other names");
    }
  }
}
