package org.ecosweep.internal.study;

import java.util.ArrayList;
import java.util.List;
import org.ecosweep.internal.model.EventSource;
import org.ecosweep.internal.model.Setting;
import org.ecosweep.internal.model.Text;

/** Reads a model's {@code events}. */
final class EventReader {
  private static final String FORMS =
      "write {when: N > 2, stop: true}, {at: 5, set: {N: N/2}} or {every: 1, set: {S: 0.9*S}}";

  private static final int MOST = 10_000;

  private EventReader() {}

  /** An event with several times becomes one for each. */
  static List<EventSource> read(Entry events) {
    List<EventSource> sources = new ArrayList<>();
    for (Entry entry : events.oneOrMany()) {
      Section event = entry.section().allow("when", "at", "every", "set", "stop");
      Text when = event.find("when").map(Entry::located).orElse(null);
      Text every = event.find("every").map(Entry::located).orElse(null);
      List<Text> times =
          event.find("at").map(Entry::oneOrMany).orElse(List.of()).stream()
              .map(Entry::located)
              .toList();
      if ((when != null) == (every != null || !times.isEmpty())) {
        throw event.place().error("an event takes either 'when', or 'at' and 'every'", FORMS);
      }
      List<Setting> set = ModelReader.settings(event.section("set"));
      boolean stops = event.find("stop").map(Entry::flag).orElse(false);
      if (set.isEmpty() && !stops) {
        throw event.place().error("this event does nothing", FORMS);
      }
      times.forEach(at -> sources.add(new EventSource(null, at, every, set, stops)));
      if (times.isEmpty()) {
        sources.add(new EventSource(when, null, every, set, stops));
      }
    }
    if (sources.size() > MOST) {
      throw events
          .place()
          .error("there are more than " + MOST + " events and times", "repeat one with 'every'");
    }
    return sources;
  }
}
