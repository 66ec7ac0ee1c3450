package io.giftiff.jdk;

import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.event.IIOReadProgressListener;
import javax.imageio.event.IIOWriteProgressListener;

/** Calls on readers and writers, in and out of their proper order. */
final class Calls {
  /** Uses a writer whose output is set. */
  interface OnWriter {
    void make(ImageWriter writer) throws IOException;
  }

  /** Asks a reader whose input is a file of two images. */
  interface OnReader {
    Object ask(ImageReader reader) throws IOException;
  }

  private static final ImageTypeSpecifier GRAY = Types.GRAY.type;
  private static final Rectangle ALL = new Rectangle(Types.WIDTH, Types.HEIGHT);

  private Calls() {}

  static IIOImage page(Types type) {
    return new IIOImage(type.noise(), null, null);
  }

  static ImageWriteParam uncompressed(ImageWriter writer) {
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_DISABLED);
    return param;
  }

  static void sequence(ImageWriter writer) throws IOException {
    writer.prepareWriteSequence(null);
    writer.writeToSequence(page(Types.GRAY), null);
    writer.writeToSequence(page(Types.SIXTEEN_COLORS), null);
    writer.endWriteSequence();
  }

  static Map<String, OnWriter> onAnyWriter() {
    Map<String, OnWriter> calls = new LinkedHashMap<>();
    calls.put("a sequence", Calls::sequence);
    calls.put(
        "a larger second frame",
        writer -> {
          writer.prepareWriteSequence(null);
          writer.writeToSequence(new IIOImage(Pictures.noise(GRAY, 8, 8), null, null), null);
          writer.writeToSequence(page(Types.GRAY), null);
          writer.endWriteSequence();
        });
    calls.put(
        "a sequence prepared twice", then(w -> w.prepareWriteSequence(null), Calls::sequence));
    calls.put("no image", writer -> writer.write(null, null, null));
    calls.put(
        "a raster", writer -> writer.write(new IIOImage(Types.GRAY.noise().getData(), null, null)));
    calls.put(
        "thumbnails",
        writer -> writer.write(new IIOImage(Types.GRAY.noise(), List.of(Types.BGR.noise()), null)));
    calls.put("a frame too early", writer -> writer.writeToSequence(page(Types.GRAY), null));
    calls.put("an end too early", ImageWriter::endWriteSequence);
    calls.put("an end too many", then(Calls::sequence, ImageWriter::endWriteSequence));
    calls.put("a write after reset", then(ImageWriter::reset, w -> w.write(page(Types.GRAY))));
    calls.put("a sequence without output", then(w -> w.setOutput(null), Calls::sequence));
    calls.put("an output of another kind", writer -> writer.setOutput("a name"));
    calls.put("replacing metadata", writer -> writer.replaceImageMetadata(0, null));
    calls.put("removing an image", then(Calls::sequence, writer -> writer.removeImage(0)));
    for (int index = -2; index <= 4; index++) {
      int at = index;
      calls.put(
          "an insertion at " + at,
          then(Calls::sequence, writer -> writer.writeInsert(at, page(Types.BGR), null)));
    }
    return calls;
  }

  static Map<String, OnWriter> onTiffWriter() {
    OnWriter empty = w -> w.prepareWriteEmpty(null, GRAY, ALL.width, ALL.height, null, null, null);
    OnWriter prepared = then(empty, writer -> writer.prepareReplacePixels(0, ALL));
    OnWriter filled = then(prepared, writer -> writer.replacePixels(Types.GRAY.noise(), null));
    Map<String, OnWriter> calls = new LinkedHashMap<>();
    calls.put(
        "an empty image, filled",
        then(filled, ImageWriter::endReplacePixels, ImageWriter::endWriteEmpty));
    calls.put("an empty image twice", then(empty, empty));
    calls.put("the wrong end", then(empty, ImageWriter::endInsertEmpty));
    calls.put("an end without an empty image", ImageWriter::endWriteEmpty);
    calls.put("an end while replacing", then(filled, ImageWriter::endWriteEmpty));
    calls.put("replacing unprepared", then(empty, w -> w.replacePixels(Types.GRAY.noise(), null)));
    calls.put("ending unprepared", then(empty, ImageWriter::endReplacePixels));
    calls.put("preparing twice", then(prepared, writer -> writer.prepareReplacePixels(0, ALL)));
    calls.put("preparing no region", then(empty, writer -> writer.prepareReplacePixels(0, null)));
    calls.put("preparing no page", then(empty, writer -> writer.prepareReplacePixels(1, ALL)));
    calls.put(
        "preparing outside",
        then(empty, writer -> writer.prepareReplacePixels(0, new Rectangle(99, 99, 1, 1))));
    calls.put("replacing outside", then(prepared, writer -> replaceAt(writer, Types.GRAY, 99)));
    calls.put("replacing other bands", then(prepared, writer -> replaceAt(writer, Types.BGR, 0)));
    calls.put(
        "an empty image of no size", w -> w.prepareWriteEmpty(null, GRAY, 0, 1, null, null, null));
    calls.put(
        "an empty image of no type", w -> w.prepareWriteEmpty(null, null, 1, 1, null, null, null));
    for (Types type :
        List.of(Types.GRAY, Types.BINARY, Types.INT_RGB, Types.GRAY_16, Types.FLOAT)) {
      calls.put(
          "replacing part of a written " + type,
          writer -> {
            writer.write(null, page(type), uncompressed(writer));
            writer.prepareReplacePixels(0, new Rectangle(2, 2, 25, 25));
            replaceAt(writer, type, 5);
            writer.endReplacePixels();
          });
    }
    calls.put(
        "a write after an aborted one",
        writer -> {
          writer.addIIOWriteProgressListener(
              Seen.listener(IIOWriteProgressListener.class, call -> abortOn(call, writer::abort)));
          writer.write(page(Types.BGR));
          writer.removeAllIIOWriteProgressListeners();
          writer.write(page(Types.GRAY));
        });
    return calls;
  }

  static Map<String, OnReader> onAnyReader() {
    Map<String, OnReader> calls = new LinkedHashMap<>();
    calls.put("the count", reader -> reader.getNumImages(true));
    calls.put("the count without a search", reader -> reader.getNumImages(false));
    calls.put("a negative index", reader -> reader.read(-1));
    calls.put("an index past the end", reader -> reader.read(2));
    calls.put("a width past the end", reader -> reader.getWidth(2));
    calls.put("metadata past the end", reader -> reader.getImageMetadata(2));
    calls.put("the aspect ratio", reader -> reader.getAspectRatio(0));
    calls.put("the raw type", reader -> reader.getRawImageType(0).getBufferedImageType());
    calls.put("tiling", r -> List.of(r.isImageTiled(0), r.getTileWidth(0), r.getTileHeight(0)));
    calls.put("a tile", reader -> Seen.samples(reader.readTile(0, 0, 0)));
    calls.put("a tile that is not there", reader -> reader.readTile(0, 1, 0));
    calls.put("a rendered image", reader -> reader.readAsRenderedImage(1, null).getWidth());
    calls.put("thumbnails", reader -> List.of(reader.hasThumbnails(0), reader.getNumThumbnails(0)));
    calls.put("all images", reader -> count(reader.readAll(null)));
    calls.put("going back", r -> List.of(r.read(1).getType(), Seen.samples(r.read(0))));
    calls.put("a search forward only", reader -> forwardOnly(reader).getNumImages(true));
    calls.put("going back forward only", r -> List.of(forwardOnly(r).read(1), r.read(0)));
    calls.put("the least index", r -> List.of(forwardOnly(r).getWidth(1), r.getMinIndex()));
    calls.put(
        "a read after reset",
        reader -> {
          reader.reset();
          return reader.read(0);
        });
    calls.put("the events of a read", reader -> readEvents(reader, "none"));
    calls.put("an abort at the start", reader -> readEvents(reader, "imageStarted"));
    calls.put("an abort on the way", reader -> readEvents(reader, "imageProgress"));
    return calls;
  }

  /** The events of a write, without its progress, if it is aborted at an event of some name. */
  static List<String> writeEvents(Plugins plugin, String format, String abortAt)
      throws IOException {
    List<String> events = new ArrayList<>();
    plugin.writing(
        format,
        writer -> {
          writer.addIIOWriteProgressListener(
              Seen.listener(
                  IIOWriteProgressListener.class,
                  call -> hear(call, abortAt, events, writer::abort)));
          writer.write(page(Types.GRAY));
        });
    return events.stream().distinct().toList();
  }

  private static List<String> readEvents(ImageReader reader, String abortAt) throws IOException {
    List<String> events = new ArrayList<>();
    reader.addIIOReadProgressListener(
        Seen.listener(
            IIOReadProgressListener.class, call -> hear(call, abortAt, events, reader::abort)));
    reader.read(1);
    return events;
  }

  private static void hear(String call, String abortAt, List<String> events, Runnable abort) {
    if (!call.startsWith("imageProgress")) {
      events.add(call);
    }
    if (call.startsWith(abortAt)) {
      abort.run();
    }
  }

  private static void abortOn(String call, Runnable abort) {
    hear(call, "imageProgress", new ArrayList<>(), abort);
  }

  private static ImageReader forwardOnly(ImageReader reader) {
    reader.setInput(reader.getInput(), true);
    return reader;
  }

  private static int count(Iterator<IIOImage> images) {
    List<IIOImage> all = new ArrayList<>();
    images.forEachRemaining(all::add);
    return all.size();
  }

  private static void replaceAt(ImageWriter writer, Types type, int corner) throws IOException {
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setDestinationOffset(new Point(corner, corner));
    BufferedImage patch = Pictures.noise(type.type, 30, 11);
    writer.replacePixels(patch, param);
  }

  private static OnWriter then(OnWriter... steps) {
    return writer -> {
      for (OnWriter step : steps) {
        step.make(writer);
      }
    };
  }
}
