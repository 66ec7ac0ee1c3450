package io.giftiff.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.imageio.stream.FileImageOutputStream;

/** An existing file that is changed in place, and that {@link #undo} restores byte for byte. */
final class UndoableFile extends FileImageOutputStream {
  /** The bytes that stood at an offset before a write. */
  private record Overwritten(long offset, byte[] bytes) {}

  private final RandomAccessFile file;
  private final String name;
  private final long oldLength;

  /** The latest first. Appending overwrites only a few links and page numbers. */
  private final Deque<Overwritten> journal = new ArrayDeque<>();

  private UndoableFile(RandomAccessFile file, String name) throws IOException {
    super(file);
    this.file = file;
    this.name = name;
    this.oldLength = file.length();
  }

  /** Opens {@code path}, and locks it against appenders that use another hard link. */
  static UndoableFile open(Path path) throws IOException {
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
    try {
      // The range lies past any data, since a lock on Windows stops readers.
      if (file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, /* shared= */ false) == null) {
        throw AppendLock.busy(path);
      }
      return new UndoableFile(file, path.toString());
    } catch (OverlappingFileLockException heldInThisJvm) {
      file.close();
      throw AppendLock.busy(path);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    long start = getStreamPosition();
    if (start < oldLength) {
      byte[] old = new byte[(int) Math.min(length, oldLength - start)];
      readFully(old);
      seek(start);
      journal.push(new Overwritten(start, old));
    }
    try {
      super.write(bytes, offset, length);
    } catch (IOException e) {
      seek(start); // the file's own position may have moved on
      throw NamedOutputStream.failure(name, e);
    }
  }

  /** Takes back every write. That needs no free space, so it works on a full disk. */
  void undo() throws IOException {
    for (Overwritten old : journal) {
      file.seek(old.offset());
      file.write(old.bytes());
    }
    if (file.length() > oldLength) {
      file.setLength(oldLength);
    }
  }
}
