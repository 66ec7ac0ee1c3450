package io.giftiff.metadata;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The tags that a conversion sets and removes on every picture.
 *
 * @param set the new fields, by their tags
 * @param removed the tags whose old values go, which includes those that are set
 */
public record TagEdits(Map<TagAddress, Field> set, Set<TagAddress> removed) {
  public static final TagEdits NONE = new TagEdits(Map.of(), Set.of());

  /** These edits, and then {@code field} as the value of {@code tag}. */
  public TagEdits with(TagAddress tag, Field field) {
    Map<TagAddress, Field> more = new HashMap<>(set);
    more.put(tag, field);
    return new TagEdits(more, without(List.of(tag)).removed);
  }

  /** These edits, and the removal of the old values of {@code tags}. */
  public TagEdits without(List<TagAddress> tags) {
    Set<TagAddress> more = new HashSet<>(removed);
    more.addAll(tags);
    return new TagEdits(set, more);
  }

  public boolean isEmpty() {
    return removed.isEmpty();
  }

  /** Whether the page's own {@code tag} is set or removed. */
  public boolean changes(int tag) {
    return removed.contains(new TagAddress(TagSets.PAGE, tag));
  }

  /** The fields that are set, with those of Exif and GPS in their IFDs. */
  public Fields fields() {
    Fields page = new Fields();
    set.forEach((tag, field) -> tag.putIn(page, field));
    return page;
  }

  /** {@code metadata} without the old values, wherever it holds them. */
  public Metadata removeFrom(Metadata metadata, Consumer<String> warnings) {
    Fields fields = metadata.fields().copy();
    StackTags.Kind stack = StackTags.Kind.of(fields);
    if (changes(Tags.DESCRIPTION)
        && (stack == StackTags.Kind.IMAGEJ || stack == StackTags.Kind.OME)) {
      warnings.accept("the stack's axes and calibration are lost with its old ImageDescription");
    }
    removed.forEach(tag -> tag.removeFrom(fields));
    TagCopies.remove(fields, removed, warnings);
    // A page's overviews and thumbnails lose, whole, each field that held an old value.
    Set<Integer> stale = new HashSet<>();
    for (Field old : metadata.fields()) {
      if (!old.equals(fields.get(old.tag()))) {
        stale.add(old.tag());
      }
    }
    removed.stream()
        .filter(tag -> tag.pointerTag() == TagSets.PAGE && !set.containsKey(tag))
        .forEach(tag -> stale.add(tag.tag()));
    return new Metadata(
        fields,
        metadata.order(),
        metadata.isPage(),
        changes(Tags.DESCRIPTION) ? List.of() : metadata.comments(),
        new Edits(new Fields(), stale, /* strips= */ false));
  }
}
