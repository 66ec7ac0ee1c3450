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
import org.jspecify.annotations.Nullable;

/** The inputs of one conversion, with each folder replaced by its images. */
final class Inputs implements Closeable {
  private final List<Input> inputs = new ArrayList<>();
  private final Limits limits;
  private final boolean oneFolder;

  /** The streams that have been read ahead of their turn, since they can be read only once. */
  private final Map<Integer, RandomInput> spooled = new HashMap<>();

  /** Work on an open input. */
  interface Work {
    void with(RandomInput input) throws IOException;
  }

  /** For an output, which an earlier run may have left in one of the folders; null if no file. */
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

  /** Keeps some of the files, in another order. */
  void choose(List<Integer> indexes) {
    List<Input> chosen = indexes.stream().map(inputs::get).toList();
    inputs.clear();
    inputs.addAll(chosen);
  }

  private void addFolder(Path folder, @Nullable Path output) throws IOException {
    int before = inputs.size();
    Object outputKey = output == null ? null : FileKeys.of(output);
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

  /** Opens an input, in a way that leaves it to be opened again until it is {@link #done}. */
  void open(int index, Work work) throws IOException {
    if (get(index).isFile()) {
      try (RandomInput file = get(index).open(limits)) {
        work.with(file);
      }
      return;
    }
    RandomInput stream = spooled.get(index);
    if (stream == null) {
      stream = get(index).open(limits);
      spooled.put(index, stream);
    }
    work.with(stream);
  }

  /** Lets go of an input that has had its turn. */
  void done(int index) throws IOException {
    IOUtils.close(spooled.remove(index));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(spooled.values().toArray(Closeable[]::new));
  }
}
