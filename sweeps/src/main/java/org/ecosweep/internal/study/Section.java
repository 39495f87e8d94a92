package org.ecosweep.internal.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ecosweep.internal.model.Place;
import org.ecosweep.internal.model.Problems;
import org.ecosweep.internal.model.Spelling;
import org.ecosweep.internal.model.Text;

/** A YAML mapping, in the order written. */
public record Section(List<Section.Pair> pairs, Place place) implements Entry {
  public record Pair(Text key, Entry value) implements Serializable {}

  /** Refuses any other key. */
  public Section allow(String... keys) {
    Problems problems = new Problems();
    for (Pair pair : pairs) {
      String key = pair.key().text();
      if (!List.of(keys).contains(key)) {
        problems.add(
            pair.key()
                .place()
                .error(
                    "unknown key '" + key + "'",
                    key.contains(":")
                        ? "put a space after the colon"
                        : key.matches("[0-9]+([eE].*)?")
                            ? "a decimal comma splits a number in two; write it with a point"
                            : Spelling.suggest(key, List.of(keys))));
      }
    }
    problems.throwIfAny();
    return this;
  }

  public Optional<Entry> find(String key) {
    return pairs.stream()
        .filter(pair -> pair.key().text().equals(key))
        .map(Pair::value)
        .findFirst();
  }

  public Entry require(String key, String remedy) {
    for (Pair pair : find(key).isPresent() ? List.<Pair>of() : pairs) {
      if (pair.key().text().equalsIgnoreCase(key)) {
        throw pair.key()
            .place()
            .error("unknown key '" + pair.key().text() + "'", "did you mean " + key + "?");
      }
    }
    return find(key).orElseThrow(() -> place.error("'" + key + "' is missing", remedy));
  }

  /** The section under the key, which may be absent. */
  public Section section(String key) {
    return find(key).map(Entry::section).orElse(new Section(List.of(), place));
  }

  /** With the key's value replaced, or added at the end. */
  Section with(Text key, Entry value) {
    List<Pair> changed = new ArrayList<>(pairs);
    changed.replaceAll(pair -> pair.key().text().equals(key.text()) ? new Pair(key, value) : pair);
    if (find(key.text()).isEmpty()) {
      changed.add(new Pair(key, value));
    }
    return new Section(changed, place);
  }

  Section without(String key) {
    return new Section(
        pairs.stream().filter(pair -> !pair.key().text().equals(key)).toList(), place);
  }

  @Override
  public String describe() {
    return "keys with values";
  }

  @Override
  public Map<String, Object> plain() {
    Map<String, Object> map = new LinkedHashMap<>();
    pairs.forEach(pair -> map.put(pair.key().text(), pair.value().plain()));
    return map;
  }
}
