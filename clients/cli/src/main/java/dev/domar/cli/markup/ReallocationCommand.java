package dev.domar.cli.markup;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.markup.v1.MarkupServiceGrpc;
import dev.domar.proto.markup.v1.MeasureReallocationRequest;
import dev.domar.proto.markup.v1.MeasureReallocationResponse;
import dev.domar.proto.markup.v1.ReallocationOptions;
import io.grpc.MethodDescriptor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reallocation",
        description = "Split the change in a weighted mean among survivors, entrants and exiters.",
        footer = {
            "%nExample:",
            "  domar sample products --multi-product 0 --out firms.csv",
            "  domar markups firms.csv --id firm --time year --revenue r --cost materials_cost --elasticity 0.55 \\",
            "      --out markups.csv",
            "  domar reallocation markups.csv --id firm --time year --value markup --weight sales"
        })
final class ReallocationCommand extends AnalysisCommand<MeasureReallocationRequest, MeasureReallocationResponse> {
    @Parameters(paramLabel = "FILE", description = Inputs.HELP)
    private String file;

    @Option(names = "--id", paramLabel = "C", description = "The column of firms.")
    private String id = "";

    @Option(names = "--time", paramLabel = "C", description = "The column of periods.")
    private String time = "";

    @Option(names = "--value", paramLabel = "C", description = "What is averaged, such as log TFP or the markup.")
    private String value = "";

    @Option(names = "--weight", paramLabel = "C", description = "The weight, in levels, such as sales or employment.")
    private String weight = "";

    @Option(
            names = "--top",
            paramLabel = "N",
            description = "How many of each period's largest survivors to single out (default: 100).")
    private @Nullable Integer top;

    @Option(names = "--size", paramLabel = "C", description = "What ranks the survivors (default: --weight).")
    private String size = "";

    @Option(
            names = "--product",
            paramLabel = "C",
            description = "Let each product of a firm enter, survive and exit on its own.")
    private String product = "";

    @Override
    protected MethodDescriptor<MeasureReallocationRequest, MeasureReallocationResponse> method() {
        return MarkupServiceGrpc.getMeasureReallocationMethod();
    }

    @Override
    protected MeasureReallocationRequest request(Inputs inputs) {
        ReallocationOptions.Builder options = ReallocationOptions.newBuilder()
                .setId(id)
                .setTime(time)
                .setValue(value)
                .setWeight(weight)
                .setSize(size)
                .setProduct(product);
        ifGiven(top, options::setTop);
        return MeasureReallocationRequest.newBuilder()
                .setOptions(options)
                .setData(inputs.table(file))
                .build();
    }
}
