import io.github.fairdro.FairDRO;
import io.github.fairdro.data.FairData;
import java.nio.file.Path;

class Loans {
  public static void main(String[] args) {
    var data =
        FairData.read(Path.of("data/loans.csv"))
            .label("repaid", "yes")
            .sensitive("sex")
            .drop("id")
            .load();
    var split = data.split(0.7, 42);
    var model = FairDRO.eps().radius(0.01).eta(0.05).fit(split.train());
    System.out.println(
        model.certificate()); // the worst error and gap in the ball: the gap is at most 0.05
    System.out.println(
        model.evaluate(split.test())); // accuracy, gap, and each group's rate with its interval
    model.save(Path.of("model.json"));
  }
}
