package io.giftiff.convert;

import io.giftiff.format.FileFormat;
import io.giftiff.format.Reading;
import io.giftiff.format.Reporter;
import io.giftiff.format.Selection;
import io.giftiff.format.Source;
import io.giftiff.format.any.Formats;
import io.giftiff.format.any.Sidecars;
import io.giftiff.io.RandomInput;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Step;
import io.giftiff.picture.Use;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.plugin.support.Remedies;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** One run of the road from source through steps to sink, a picture at a time. */
final class Conversion {
  private final Inputs inputs;
  private final Destination destination;
  private final FileFormat format;
  private final ConvertOptions options;
  private final ConvertListener listener;
  private final List<Step> steps;
  private @Nullable PageSelection pages;
  private @Nullable Stacks stacks;
  private double progress;

  /** Why salvage skipped the first input or picture that it did. */
  private @Nullable InputException skipped;

  private boolean hasPictures;

  Conversion(
      Inputs inputs,
      Destination destination,
      FileFormat format,
      ConvertOptions options,
      ConvertListener listener) {
    this.inputs = inputs;
    this.destination = destination;
    this.format = format;
    this.options = options;
    this.listener = listener;
    this.steps = Steps.all(options, format);
  }

  void run() throws IOException {
    pages = options.pages;
    if (pages != null && pages.goesPastFirst() && destination.joins() && isFolderOfStills()) {
      chooseFiles(pages);
      pages = null;
    }
    for (int index = 0; index < inputs.size(); index++) {
      int input = index;
      try {
        inputs.open(input, file -> pour(file, input));
        inputs.done(input);
      } catch (FileSystemException e) {
        throw e; // it names its file, which may be the output
      } catch (IOException e) {
        throw destination.threw(e) ? e : new InputException(inputs.get(input).name(), e);
      }
    }
    if (!hasPictures && skipped != null) {
      throw skipped;
    }
    destination.finish(share -> reach(pouringShare() + (1 - pouringShare()) * share));
    reach(1);
  }

  /** Such a folder is like one file, and its pages are the files. */
  private boolean isFolderOfStills() throws IOException {
    AtomicBoolean stills = new AtomicBoolean(inputs.isOneFolder());
    Reading quiet =
        new Reading(
            options.readParam(), Reading.Numbering.PAGES, Use.DATA, new Reporter(message -> {}));
    for (int index = 0; index < inputs.size() && stills.get(); index++) {
      try {
        inputs.open(
            index,
            file -> {
              try (Source source = Formats.open(file, quiet)) {
                stills.set(source.count() == 1);
              }
            });
      } catch (IOException unreadable) {
        // It fails the conversion if it is chosen.
      }
    }
    return stills.get();
  }

  private void chooseFiles(PageSelection files) throws IOException {
    try {
      inputs.choose(files.indexes(inputs.size()));
    } catch (IOException e) {
      throw new InputException(String.valueOf(Path.of(inputs.get(0).name()).getParent()), e);
    }
  }

  private void pour(RandomInput file, int input) throws IOException {
    Reading reading = reading(inputs.get(input).name());
    try (Source source =
        unlessSkipped(() -> Formats.open(file, reading), input, inputs.size() > 1, reading)) {
      if (source == null) {
        return;
      }
      if (pages == null || pages.goesPast(source.count())) {
        source.checkEnd();
      }
      Selection selection = select(source);
      source.checkPixels(selection.indexes(), file.size(), options.limits);
      Path path = inputs.get(input).path();
      try (Sidecars sidecars = path == null ? null : new Sidecars(path, reading)) {
        pour(source, sidecars, selection, input, reading);
      }
    }
  }

  private void pour(
      Source source, @Nullable Sidecars sidecars, Selection selection, int input, Reading reading)
      throws IOException {
    // The frames of an animation are one stack, whichever inputs they come from.
    boolean acrossInputs = format == FileFormat.GIF && destination.joins() && inputs.size() > 1;
    if (stacks == null || !acrossInputs) {
      stacks =
          new Stacks(
              inputs, input, acrossInputs ? inputs.size() : input + 1, reading, options.crop);
    }
    int count = selection.indexes().size();
    for (int position = 0; position < count; position++) {
      double done = position;
      int index = selection.indexes().get(position);
      Picture picture =
          unlessSkipped(() -> source.read(index), input, selection.isSeveral(), reading);
      if (picture == null) {
        continue;
      }
      picture = sidecars != null && index == 0 ? sidecars.applyTo(picture) : picture;
      picture = acrossInputs || source.count() > 1 ? stacks.withRange(picture, input) : picture;
      picture =
          picture.on(options.parallelism).watched(share -> advance(input, (done + share) / count));
      picture = reading.context().apply(picture, steps);
      if (!(format.holdsData() && picture.asStored()) && source.hasAttachedPictures()) {
        reading.missing("its other images, such as those in SubIFDs, are left out", Remedy.SALVAGE);
      }
      destination.add(
          picture, new Destination.Place(input, selection, position), reading.context());
      hasPictures = true;
      advance(input, (done + 1) / count);
    }
  }

  /**
   * What {@code opening} gives of an input or of one of its pictures, or null if that is unreadable
   * and salvage skips it.
   *
   * @param hasOthers whether anything would be left without it
   */
  private <T> @Nullable T unlessSkipped(
      Pipeline.Task<T> opening, int input, boolean hasOthers, Reading reading) throws IOException {
    try {
      return opening.run();
    } catch (LimitException e) {
      throw e;
    } catch (IIOException e) {
      if (!hasOthers) {
        throw e;
      }
      if (!options.salvages) {
        throw Remedies.offerSalvage(e);
      }
      reading.reporter().warn(e.getMessage() + "; it is left out");
      skipped = skipped != null ? skipped : new InputException(inputs.get(input).name(), e);
      return null;
    }
  }

  private Reading reading(String name) {
    Reading.Numbering numbering = Reading.Numbering.PAGES;
    if (pages != null) {
      numbering = Reading.Numbering.IMAGES;
    } else if (destination.joins() && !format.holdsManyPages()) {
      numbering = Reading.Numbering.STILL;
    }
    return new Reading(
        options.readParam(),
        numbering,
        format.holdsData() ? Use.DATA : Use.DISPLAY,
        new Reporter(message -> listener.warning(name, message)));
  }

  /** In one file, a mask or an overview that goes with its page is not also a page of its own. */
  private Selection select(Source source) throws IOException {
    List<Integer> chosen =
        Objects.requireNonNullElse(pages, PageSelection.ALL).indexes(source.count());
    List<Integer> indexes = chosen;
    if (pages != null && destination.joins()) {
      Set<Integer> selected = new HashSet<>(chosen);
      indexes = new ArrayList<>();
      for (int index : chosen) {
        int page = source.pageOf(index);
        if (page == index || !selected.contains(page)) {
          indexes.add(index);
        }
      }
    }
    return Selection.of(indexes, source.count(), inputs.size() > 1);
  }

  private void advance(int input, double share) {
    reach(pouringShare() * (input + share) / inputs.size());
  }

  /** The share of the work that is done once the last picture is poured. */
  private double pouringShare() {
    boolean searchesAfterwards =
        format == FileFormat.GIF && options.maxSize > 0 && destination.joins();
    return searchesAfterwards ? 0.1 : 1;
  }

  /** Some steps read a picture more than once, and progress never goes back. */
  private void reach(double reached) {
    if (reached > progress) {
      progress = reached;
      listener.progress(reached);
    }
  }
}
