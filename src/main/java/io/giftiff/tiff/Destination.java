package io.giftiff.tiff;

import io.giftiff.plugin.support.AtomicFile;
import io.giftiff.plugin.support.Spool;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;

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
    long length = Files.size(path);
    return new OldFile(new RandomAccessFile(path.toFile(), "rw"), length);
  }

  /** A stream that gets all bytes on the commit, and is not closed. */
  static Destination of(OutputStream out) {
    return new Stream(new Spool(), out);
  }

  final ImageOutputStream stream() {
    return stream;
  }

  /** Makes what was written last. */
  abstract void commit() throws IOException;

  /** Says that bytes which were there before may now point to new ones. */
  void linked() {}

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
    private final RandomAccessFile file;
    private final long length;
    private boolean keepsAll;

    OldFile(RandomAccessFile file, long length) {
      super(new FileImageOutputStream(file));
      this.file = file;
      this.length = length;
    }

    @Override
    void linked() {
      keepsAll = true;
    }

    @Override
    void commit() throws IOException {
      keepsAll = true;
      closeStream();
    }

    @Override
    public void close() throws IOException {
      try {
        if (!keepsAll && file.length() > length) {
          file.setLength(length);
        }
      } finally {
        closeStream();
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
