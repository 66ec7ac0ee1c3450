package io.giftiff.convert;

import io.giftiff.format.FolderWalk;
import io.giftiff.io.RandomInput;
import io.giftiff.plugin.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** The inputs of one conversion, with each folder replaced by its images. */
final class Inputs implements Closeable {
  private final List<Input> inputs = new ArrayList<>();
  private final Limits limits;
  private final boolean oneFolder;

  /** The open inputs that are not regular files, by index. A stream cannot be opened again. */
  private final Map<Integer, RandomInput> spooled = new HashMap<>();

  /**
   * Expands the folders among the {@code given} inputs. The file {@code output}, if any, is left
   * out of them, since an earlier run may have put it there.
   */
  Inputs(List<Input> given, @Nullable Path output, Limits limits) throws IOException {
    if (given.isEmpty()) {
      throw new IllegalArgumentException("there is no input");
    }
    this.limits = limits;
    for (Input input : given) {
      Path path = input.path();
      if (path != null && Files.isDirectory(path)) {
        addFolder(path, output);
      } else {
        inputs.add(input);
      }
    }
    this.oneFolder = given.size() == 1 && !inputs.equals(given);
  }

  /** Whether they are the images of one folder. */
  boolean isOneFolder() {
    return oneFolder;
  }

  /** Keeps only the inputs at {@code indexes}, in that order. */
  void choose(List<Integer> indexes) {
    List<Input> chosen = indexes.stream().map(inputs::get).toList();
    inputs.clear();
    inputs.addAll(chosen);
  }

  private void addFolder(Path folder, @Nullable Path output) throws IOException {
    int before = inputs.size();
    Object outputKey = FileKeys.of(output);
    for (Path file : FolderWalk.series(folder)) {
      if (outputKey == null || !outputKey.equals(FileKeys.of(file))) {
        inputs.add(Input.of(file));
      }
    }
    if (inputs.size() == before) {
      throw new FileSystemException(folder.toString(), null, "holds no image");
    }
  }

  int size() {
    return inputs.size();
  }

  Input get(int index) {
    return inputs.get(index);
  }

  /**
   * Passes the input at {@code index} to {@code work}. It can be opened again until it is {@link
   * #done}.
   */
  void open(int index, IOConsumer<RandomInput> work) throws IOException {
    if (get(index).isFile()) {
      try (RandomInput file = get(index).open(limits)) {
        work.accept(file);
      }
      return;
    }
    RandomInput stream = spooled.get(index);
    if (stream == null) {
      stream = get(index).open(limits);
      spooled.put(index, stream);
    }
    work.accept(stream);
  }

  /** Releases the input at {@code index}, which has been converted. */
  void done(int index) throws IOException {
    IOUtils.close(spooled.remove(index));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(spooled.values().toArray(Closeable[]::new));
  }
}
