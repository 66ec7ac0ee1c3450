package io.giftiff.tiff;

import io.giftiff.plugin.support.AppendLock;
import io.giftiff.plugin.support.AtomicFile;
import io.giftiff.plugin.support.Spool;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import javax.imageio.stream.ImageOutputStream;
import org.apache.commons.io.IOUtils;

/** Where a {@link TiffDocumentWriter} writes. Closing one that is not committed undoes it. */
abstract sealed class Destination implements Closeable {
  private final ImageOutputStream stream;
  private boolean streamClosed;

  private Destination(ImageOutputStream stream) {
    this.stream = stream;
  }

  /** A file that appears, or replaces another, on the commit. */
  static Destination newFile(Path path) throws IOException {
    AtomicFile file = AtomicFile.create(path, /* overwrite= */ true);
    try {
      return new NewFile(file);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** A file that exists, and that grows in place. */
  static Destination oldFile(Path path) throws IOException {
    // RandomAccessFile would create a missing file.
    if (Files.notExists(path)) {
      throw new NoSuchFileException(path.toString());
    }
    AppendLock lock = AppendLock.take(path);
    RandomAccessFile file = null;
    try {
      file = new RandomAccessFile(path.toFile(), "rw");
      if (!tryLock(file)) {
        throw AppendLock.busy(path);
      }
      return new OldFile(new UndoableFile(file, path.toString()), lock);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeQuietly(file, lock);
      throw e;
    }
  }

  /**
   * Keeps out appenders that use another hard link. The range lies past any data, since a lock on
   * Windows stops readers.
   */
  private static boolean tryLock(RandomAccessFile file) throws IOException {
    try {
      return file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, /* shared= */ false) != null;
    } catch (OverlappingFileLockException heldInThisJvm) {
      return false;
    }
  }

  /** A stream that gets all bytes on the commit, and is not closed. */
  static Destination of(OutputStream out) {
    return new Stream(new Spool(), out);
  }

  final ImageOutputStream stream() {
    return stream;
  }

  /** Commits the output. */
  abstract void commit() throws IOException;

  /** An ImageOutputStream fails if it is closed twice. */
  final void closeStream() throws IOException {
    if (!streamClosed) {
      streamClosed = true;
      stream.close();
    }
  }

  private static final class NewFile extends Destination {
    private final AtomicFile file;

    NewFile(AtomicFile file) throws IOException {
      super(file.openSeekable());
      this.file = file;
    }

    @Override
    void commit() throws IOException {
      closeStream();
      file.commit();
    }

    @Override
    public void close() throws IOException {
      try (file) {
        closeStream();
      }
    }
  }

  private static final class OldFile extends Destination {
    private final UndoableFile file;
    private final AppendLock lock;
    private boolean committed;

    OldFile(UndoableFile file, AppendLock lock) {
      super(file);
      this.file = file;
      this.lock = lock;
    }

    @Override
    void commit() throws IOException {
      committed = true;
      closeStream();
    }

    @Override
    public void close() throws IOException {
      try (lock) {
        try {
          if (!committed) {
            file.undo();
          }
        } finally {
          closeStream();
        }
      }
    }
  }

  private static final class Stream extends Destination {
    private final Spool spool;
    private final OutputStream out;

    Stream(Spool spool, OutputStream out) {
      super(spool);
      this.spool = spool;
      this.out = out;
    }

    @Override
    void commit() throws IOException {
      spool.copyTo(out);
      out.flush();
    }

    @Override
    public void close() throws IOException {
      closeStream();
    }
  }
}
