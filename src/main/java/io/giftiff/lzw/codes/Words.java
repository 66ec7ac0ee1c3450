package io.giftiff.lzw.codes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Unaligned eight-byte loads and stores on byte arrays; each compiles to one instruction. */
public final class Words {
  private static final VarHandle LITTLE =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  public static long load(byte[] bytes, int at) {
    return (long) LITTLE.get(bytes, at);
  }

  public static void store(byte[] bytes, int at, long word) {
    LITTLE.set(bytes, at, word);
  }
}
