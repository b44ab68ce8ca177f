package org.pircsi.api.protocol;

import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;

/** One retrieval to plan: a public setting, and the secret demand and side information. */
public final class Task {
  private final Setting setting;
  private final Combination side;
  private final int demand;

  private Task(Setting setting, Combination side, int demand) {
    this.setting = setting;
    this.side = side;
    this.demand = demand;
  }

  /**
   * {@return the task of retrieving one message with some side information}
   *
   * @param messageCount K
   * @param side the support and coefficients of the side information
   * @param demand W, from 0 to K-1
   */
  public static Task of(int messageCount, Combination side, int demand) {
    checkDemand(messageCount, demand);
    if (side.size() > 0 && side.index(side.size() - 1) >= messageCount) {
      throw PircsiException.invalid(
          "the support has an index out of range; indices run from 0 to %d", messageCount - 1);
    }
    Model model = side.contains(demand) ? Model.DEMAND_INSIDE : Model.DEMAND_OUTSIDE;
    return new Task(new Setting(messageCount, side.size(), model, side.field()), side, demand);
  }

  /**
   * {@return a task with side information as the paper assumes it: uniform, given the setting}
   *
   * @param setting the sizes, model and field
   * @param demand W, from 0 to K-1
   * @param random draws the support, then the coefficients
   */
  public static Task draw(Setting setting, int demand, Randomness random) {
    checkDemand(setting.messageCount(), demand);
    int size = setting.sideSize();
    boolean inside = setting.model() == Model.DEMAND_INSIDE;
    int[] others = random.subset(setting.messageCount() - 1, inside ? size - 1 : size);
    int[] support = new int[size];
    int term = 0;
    for (; term < others.length && others[term] < demand; term++) {
      support[term] = others[term];
    }
    if (inside) {
      support[term] = demand;
    }
    for (int shift = size - others.length; term < others.length; term++) {
      support[term + shift] = others[term] + 1;
    }
    int[] coefficients = new int[size];
    for (term = 0; term < size; term++) {
      coefficients[term] = random.nonZero(setting.field());
    }
    return new Task(setting, Combination.of(setting.field(), support, coefficients), demand);
  }

  private static void checkDemand(int messageCount, int demand) {
    if (demand < 0 || demand >= messageCount) {
      throw PircsiException.invalid(
          "the index is out of range; indices run from 0 to %d", messageCount - 1);
    }
  }

  /** {@return what is public about the retrieval} */
  public Setting setting() {
    return setting;
  }

  /** {@return K, the number of messages} */
  public int messageCount() {
    return setting.messageCount();
  }

  /** {@return the field of the coefficients} */
  public Field field() {
    return setting.field();
  }

  /** {@return the support S and the coefficients of the side information Y} */
  public Combination side() {
    return side;
  }

  /** {@return W, the index of the wanted message} */
  public int demand() {
    return demand;
  }

  /** {@return a builder of a query over this task's field and messages} */
  public Query.Builder newQuery() {
    return Query.builder(field(), messageCount());
  }

  @Override
  public String toString() {
    return "Task[" + setting + "]";
  }
}
