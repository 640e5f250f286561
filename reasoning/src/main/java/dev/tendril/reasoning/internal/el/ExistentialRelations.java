package dev.tendril.reasoning.internal.el;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;

/**
 * Works out which classes have some relation to which, once their hierarchy is known. ELK does so
 * too, but does not tell.
 *
 * <p>A <em>link</em> says that every member of one group has a relation to some member of another.
 * The links that a group inherits from those above it are not listed again.
 */
final class ExistentialRelations {
  /** A link, or before classifying one between classes. */
  record Link(int subject, int property, int filler) {}

  /**
   * Says that a step along some property, and then one along {@code next}, is one along {@code
   * whole}.
   */
  private record Chain(int next, int whole) {}

  /** A subject that gains a link to wherever some group's links of some property lead. */
  private record Follower(int subject, int whole, boolean transitive) {}

  private final List<Link> told = new ArrayList<>();
  private final Int2ObjectMap<IntList> superProperties = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<List<Chain>> chains = new Int2ObjectOpenHashMap<>();

  /** The links in the order found, and whether each was first found by transitivity. */
  private final List<Link> links = new ArrayList<>();

  private final BitSet byTransitivity = new BitSet();
  private final Set<Link> known = new HashSet<>();

  /** By group and property, the indexes of the links that have been followed up. */
  private final Long2ObjectMap<IntList> done = new Long2ObjectOpenHashMap<>();

  private final Long2ObjectMap<List<Follower>> followers = new Long2ObjectOpenHashMap<>();

  void tell(int subject, int property, int filler) {
    told.add(new Link(subject, property, filler));
  }

  /** Notes that one or more steps in a row imply another. Longer chains go through helpers. */
  void addChain(IntList steps, int whole, IntSupplier helpers) {
    if (steps.size() == 1) {
      superProperties.computeIfAbsent(steps.getInt(0), unused -> new IntArrayList()).add(whole);
    }
    for (int i = 1, sofar = steps.getInt(0); i < steps.size(); i++) {
      Chain chain = new Chain(steps.getInt(i), i == steps.size() - 1 ? whole : helpers.getAsInt());
      chains.computeIfAbsent(sofar, unused -> new ArrayList<>()).add(chain);
      sofar = chain.whole;
    }
  }

  private static long key(int group, int property) {
    return (long) group << Integer.SIZE | property;
  }

  /** Finds all links. It tells a listener how many it has so far, which may throw. */
  void saturate(ClassTaxonomy hierarchy, IntConsumer listener) {
    for (Link link : told) {
      if (hierarchy.group(link.subject) != ABSENT && hierarchy.group(link.filler) != ABSENT) {
        add(
            new Link(hierarchy.group(link.subject), link.property, hierarchy.group(link.filler)),
            false);
      }
    }
    for (int index = 0; index < links.size(); index++) {
      if (index % 4096 == 0) {
        listener.accept(links.size());
      }
      followUp(index, hierarchy);
    }
  }

  private void add(Link link, boolean transitive) {
    if (known.add(link)) {
      byTransitivity.set(links.size(), transitive);
      links.add(link);
    }
  }

  private void followUp(int index, ClassTaxonomy hierarchy) {
    Link link = links.get(index);
    long key = key(link.subject, link.property);
    done.computeIfAbsent(key, unused -> new IntArrayList(2)).add(index);
    for (int above : superProperties.getOrDefault(link.property, IntList.of())) {
      add(
          new Link(link.subject, above, link.filler),
          byTransitivity.get(index) && isTransitive(above));
    }
    for (Follower follower : followers.getOrDefault(key, List.of())) {
      add(new Link(follower.subject, follower.whole, link.filler), follower.transitive);
    }
    for (Chain chain : chains.getOrDefault(link.property, List.of())) {
      boolean transitive = chain.next == link.property && chain.whole == link.property;
      // A long way is its first step and the rest, so it need not begin a still longer one.
      if (!transitive || !byTransitivity.get(index)) {
        follow(
            hierarchy.ancestors(link.filler),
            chain.next,
            new Follower(link.subject, chain.whole, transitive));
      }
    }
  }

  private boolean isTransitive(int property) {
    return chains.getOrDefault(property, List.of()).contains(new Chain(property, property));
  }

  private void follow(int[] groups, int property, Follower follower) {
    for (int group : groups) {
      followers.computeIfAbsent(key(group, property), unused -> new ArrayList<>(2)).add(follower);
      for (int index : done.getOrDefault(key(group, property), IntList.of())) {
        add(
            new Link(follower.subject, follower.whole, links.get(index).filler),
            follower.transitive);
      }
    }
  }

  /** Returns each group's own links. */
  Int2ObjectMap<List<Link>> bySubject(boolean withTransitive) {
    Int2ObjectMap<List<Link>> lists = new Int2ObjectOpenHashMap<>();
    for (int index = 0; index < links.size(); index++) {
      if (withTransitive || !byTransitivity.get(index)) {
        lists
            .computeIfAbsent(links.get(index).subject, unused -> new ArrayList<>(2))
            .add(links.get(index));
      }
    }
    return lists;
  }
}
