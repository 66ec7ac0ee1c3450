package io.giftiff.tiff.pixel;

import java.awt.image.DataBuffer;
import java.awt.image.SampleModel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Interleaved ints or shorts that report the true depth of their samples. Java's own model would
 * claim 32 or 16 bits, and writers such as the JDK's for PNG, which scale by that figure, would
 * refuse the image.
 */
class NarrowSampleModel extends SampleModel {
  private final SampleModel storage;
  private final int[] bits;

  NarrowSampleModel(SampleModel storage, int[] bits) {
    super(storage.getDataType(), storage.getWidth(), storage.getHeight(), storage.getNumBands());
    this.storage = storage;
    this.bits = bits;
  }

  @Override
  public int[] getSampleSize() {
    return bits.clone();
  }

  @Override
  public int getSampleSize(int band) {
    return bits[band];
  }

  @Override
  public SampleModel createCompatibleSampleModel(int width, int height) {
    return new NarrowSampleModel(storage.createCompatibleSampleModel(width, height), bits);
  }

  @Override
  public SampleModel createSubsetSampleModel(int[] bands) {
    return new NarrowSampleModel(
        storage.createSubsetSampleModel(bands),
        Arrays.stream(bands).map(band -> bits[band]).toArray());
  }

  @Override
  public DataBuffer createDataBuffer() {
    return storage.createDataBuffer();
  }

  @Override
  public int getNumDataElements() {
    return numBands;
  }

  @Override
  public Object getDataElements(int x, int y, @Nullable Object into, DataBuffer data) {
    return storage.getDataElements(x, y, into, data);
  }

  @Override
  public void setDataElements(int x, int y, Object pixel, DataBuffer data) {
    storage.setDataElements(x, y, pixel, data);
  }

  @Override
  public int getSample(int x, int y, int band, DataBuffer data) {
    return storage.getSample(x, y, band, data);
  }

  @Override
  public void setSample(int x, int y, int band, int sample, DataBuffer data) {
    storage.setSample(x, y, band, sample, data);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NarrowSampleModel model
        && model.storage.equals(storage)
        && Arrays.equals(model.bits, bits);
  }

  @Override
  public int hashCode() {
    return storage.hashCode();
  }
}
