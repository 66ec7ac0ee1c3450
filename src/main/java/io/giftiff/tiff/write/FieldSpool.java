package io.giftiff.tiff.write;

import io.giftiff.io.Spool;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Keeps directories out of the heap until the file is finished and their last tags are known. */
final class FieldSpool implements Closeable {
  private final Spool spool = new Spool();

  /** Stores fields, and returns the key that {@link #get} takes. */
  long put(Fields fields) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(fields, new DataOutputStream(bytes));
    long key = spool.length();
    spool.seek(key);
    spool.writeInt(bytes.size());
    bytes.writeTo(spool.asStream());
    return key;
  }

  Fields get(long key) throws IOException {
    spool.seek(key);
    byte[] bytes = new byte[spool.readInt()];
    spool.readFully(bytes);
    return read(ByteBuffer.wrap(bytes));
  }

  private static void write(Fields fields, DataOutputStream out) throws IOException {
    out.writeInt(fields.size());
    for (Field field : fields) {
      out.writeChar(field.tag());
      out.writeByte(field.type().code());
      out.writeLong(field.origin());
      out.writeInt(field.bytes().length);
      out.write(field.bytes());
      out.writeInt(field.children().size());
      for (Fields child : field.children()) {
        write(child, out);
      }
    }
  }

  private static Fields read(ByteBuffer in) {
    Fields fields = new Fields();
    for (int left = in.getInt(); left > 0; left--) {
      int tag = in.getChar();
      FieldType type = Objects.requireNonNull(FieldType.of(in.get()));
      long origin = in.getLong();
      byte[] bytes = new byte[in.getInt()];
      in.get(bytes);
      List<Fields> children = new ArrayList<>();
      for (int count = in.getInt(); children.size() < count; ) {
        children.add(read(in));
      }
      fields.put(new Field(tag, type, bytes, children, origin));
    }
    return fields;
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
