package io.github.fairdro.experiment;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.experiment.internal.Schedule;
import io.github.fairdro.experiment.internal.paper.FrontierStudy;
import io.github.fairdro.experiment.internal.paper.PaperData;
import io.github.fairdro.experiment.internal.paper.RealDataStudy;
import io.github.fairdro.experiment.internal.paper.ShiftStudy;
import io.github.fairdro.experiment.internal.paper.StudySetup;
import io.github.fairdro.experiment.internal.paper.StudySize;
import io.github.fairdro.experiment.internal.paper.TimingStudy;
import io.github.fairdro.experiment.internal.paper.ToyStudy;
import io.github.fairdro.problem.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The experiments in section 6 of Wang, Nguyen and Hanasusanto, and a few beyond it, each as one
 * call. Immutable: every setting returns a copy. They run, and stop, as {@link Trials} do.
 *
 * <pre>{@code
 * Reproduction table = Paper.quick().table3(Dataset.ADULT, Dataset.DRUG);
 * }</pre>
 */
public final class Paper {
  /** One draw of the toy data, and the classifiers trained on it. */
  public record Toy(FairData train, FairData test, List<FairClassifier> models) {
    /** Copies the list. */
    public Toy {
      models = List.copyOf(models);
    }
  }

  private final StudySetup setup;

  private Paper(StudySize size, List<String> only, Schedule schedule) {
    this.setup = new StudySetup(size, only, schedule);
  }

  /** Returns the experiments at a size for a notebook: seconds each, and wide intervals. */
  public static Paper quick() {
    return new Paper(StudySize.QUICK, List.of(), Schedule.standard());
  }

  /** Returns the experiments at the paper's size: 100 draws, 40 radii, 50 trials a frontier. */
  public static Paper full() {
    return new Paper(StudySize.FULL, List.of(), Schedule.standard());
  }

  /** Sets the seed of all draws; the default is 1. */
  public Paper seed(long seed) {
    return new Paper(setup.size(), setup.only(), setup.schedule().withSeed(seed));
  }

  /** Sets how many fits run at once, by default one a core. No figure depends on it. */
  public Paper threads(int threads) {
    return new Paper(setup.size(), setup.only(), setup.schedule().withThreads(threads));
  }

  /** Sets a listener that hears after each fit how far the experiment is. */
  public Paper onProgress(Consumer<Progress> listener) {
    return new Paper(setup.size(), setup.only(), setup.schedule().withListener(listener));
  }

  /**
   * Sets the {@link io.github.fairdro.EpsTrainer#effort} of the ε-models; the default is 0.02.
   * Table 3's cross-validation gets a quarter of it. Figures 1 and 2 and table 1 are small enough
   * to use an effort of 1.
   */
  public Paper effort(double factor) {
    FairDRO.eps().effort(factor);
    return new Paper(setup.size().withEffort(factor), setup.only(), setup.schedule());
  }

  /** Runs only the methods of these names, with unchanged figures. By default all of them run. */
  public Paper only(String... methods) {
    return new Paper(setup.size(), List.of(methods), setup.schedule());
  }

  /** Figure 1: ε-C, ε-FC, ε-DRFC, HC, HFC and HDRFC on 50 rows of the toy data. */
  public Toy toy() {
    return new ToyStudy(setup).boundaries();
  }

  /** Table 1 over many draws, with the columns of {@link Results#table} and the paper's. */
  public Reproduction table1() {
    return new Reproduction("Table 1", List.of(new ToyStudy(setup).table1()));
  }

  /**
   * Figure 2: six methods on Zafar's data. The "value" is η, ζ, or for DRFLR the share of the way
   * from the penalty 0.1 to the largest allowed.
   */
  public Frontier frontier() {
    return new Results(new FrontierStudy(setup).synthetic()).frontier();
  }

  /**
   * Beyond the paper: every method's frontier on 300 rows of real data. The "value" is the radius
   * of a robust method, which is otherwise as in table 3, and else η, ζ or C.
   */
  public Frontier frontier(Dataset dataset) {
    return new Results(new FrontierStudy(setup).real(PaperData.of(dataset))).frontier();
  }

  /**
   * Beyond the paper: "ε-DRFC" at ρ = 0.1 on real data, and the same with another ε, norm, η,
   * choice among equal optima, or effort. Read it with {@link Results#against}.
   */
  public Results variants(Dataset dataset) {
    return new Results(new FrontierStudy(setup).variants(PaperData.of(dataset)));
  }

  /** Table 2: each data set's size and cell counts. With none given, the paper's four. */
  public Reproduction statistics(Dataset... datasets) {
    return new Reproduction("Table 2", List.of(RealDataStudy.statistics(orAll(datasets))));
  }

  /**
   * Table 3, with ε-FC, ε-DRFC and the majority class added. With no data set given, the paper's
   * four. The columns are "data", those of {@link Results#table}, "tuned" (the median radius or C
   * that cross-validation chose) and the paper's.
   */
  public Reproduction table3(Dataset... datasets) {
    List<PaperData> sources = orAll(datasets).stream().map(PaperData::of).toList();
    return new Reproduction("Table 3", new RealDataStudy(setup).table3(sources));
  }

  /**
   * Table 4 on these data sets and on synthetic data, or on that alone if none is given. The
   * columns are "data", "method", "rows", the mean "seconds" of a fit on one thread, the counts
   * "fits", "constant", "proven" and "failed", and "paper seconds". An ε-model that is not proven
   * has used up its budget, whereas the paper's times are to the solver's end.
   */
  public Reproduction timing(Dataset... datasets) {
    Stream<PaperData> real = Arrays.stream(datasets).distinct().map(PaperData::of);
    List<PaperData> sources = Stream.concat(real, Stream.of(PaperData.SYNTHETIC)).toList();
    return new Reproduction("Table 4", new TimingStudy(setup).run(sources));
  }

  /**
   * Beyond the paper: HFC and ε-FC against their robust forms (ζ = 1.3, η = 0.2, ρ = 0.25) on 300
   * rows of Zafar's data. Features move by up to 4ρ; flips reach 20%, and add models with flips.
   */
  public Results shift(Shift shift) {
    return new Results(new ShiftStudy(setup).run(PaperData.SYNTHETIC, shift.perturbation(), 0.25));
  }

  /** Runs {@link #shift(Shift)} on real data, with ρ = 0.05. */
  public Results shift(Shift shift, Dataset dataset) {
    return new Results(
        new ShiftStudy(setup).run(PaperData.of(dataset), shift.perturbation(), 0.05));
  }

  private static List<Dataset> orAll(Dataset... datasets) {
    return datasets.length > 0
        ? Arrays.stream(datasets).distinct().toList()
        : List.of(Dataset.ADULT, Dataset.DRUG, Dataset.COMPAS, Dataset.ARRHYTHMIA);
  }
}
