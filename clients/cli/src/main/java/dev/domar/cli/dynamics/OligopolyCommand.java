package dev.domar.cli.dynamics;

import static dev.domar.cli.core.Flags.ifGiven;

import dev.domar.cli.core.AnalysisCommand;
import dev.domar.cli.core.Inputs;
import dev.domar.proto.dynamics.v1.DynamicsServiceGrpc;
import dev.domar.proto.dynamics.v1.OligopolyOptions;
import dev.domar.proto.dynamics.v1.SolveOligopolyRequest;
import dev.domar.proto.dynamics.v1.SolveOligopolyResponse;
import io.grpc.MethodDescriptor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "oligopoly",
        description = "Solve or calibrate the Cournot model with fixed costs.",
        footer = {
            "%nExample:",
            "  domar dynamics oligopoly --target-markup 1.3 --target-returns-to-scale 0.8 --out firms.csv"
        })
final class OligopolyCommand extends AnalysisCommand<SolveOligopolyRequest, SolveOligopolyResponse> {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "The firms; without them they are drawn. " + Inputs.HELP)
    private @Nullable String file;

    @Option(names = "--sector", paramLabel = "C", description = "The column of sectors (default: sector).")
    private String sector = "";

    @Option(
            names = "--productivity",
            paramLabel = "C",
            description = "The column of productivity, in levels (default: productivity).")
    private String productivity = "";

    @Option(names = "--fixed-cost", paramLabel = "C", description = "The column of fixed costs (default: fixed_cost).")
    private String fixedCost = "";

    @Option(names = "--alpha", paramLabel = "X", description = "The exponent on capital (default: 0.25).")
    private @Nullable Double alpha;

    @Option(names = "--beta", paramLabel = "X", description = "The exponent on labour (default: 0.45).")
    private @Nullable Double beta;

    @Option(
            names = "--theta",
            paramLabel = "X",
            description = "The elasticity of substitution across sectors (default: 1.2223).")
    private @Nullable Double theta;

    @Option(
            names = "--eta",
            paramLabel = "X",
            description = "The elasticity of substitution within a sector (default: 11.5).")
    private @Nullable Double eta;

    @Option(names = "--discount", paramLabel = "X", description = "The discount factor (default: 0.96).")
    private @Nullable Double discount;

    @Option(names = "--depreciation", paramLabel = "X", description = "The depreciation rate (default: 0.08).")
    private @Nullable Double depreciation;

    @Option(
            names = "--variety",
            paramLabel = "X",
            description = "The love of variety (default: 0); 1/(eta - 1) is plain CES.")
    private @Nullable Double variety;

    @Option(
            names = "--psi",
            paramLabel = "X",
            description = "The weight on the disutility of work (default: 1 with FILE, else 1e-6).")
    private @Nullable Double psi;

    @Option(names = "--chi", paramLabel = "X", description = "The inverse Frisch elasticity (default: 1).")
    private @Nullable Double chi;

    @Mixin
    private DrawFlags draws;

    @Override
    protected MethodDescriptor<SolveOligopolyRequest, SolveOligopolyResponse> method() {
        return DynamicsServiceGrpc.getSolveOligopolyMethod();
    }

    @Override
    protected SolveOligopolyRequest request(Inputs inputs) {
        SolveOligopolyRequest.Builder request =
                SolveOligopolyRequest.newBuilder().setOptions(options());
        ifGiven(file, name -> request.setData(inputs.table(name)));
        return request.build();
    }

    private OligopolyOptions options() {
        OligopolyOptions.Builder options = OligopolyOptions.newBuilder();
        options.setSector(sector);
        options.setProductivity(productivity);
        options.setFixedCost(fixedCost);
        ifGiven(alpha, options::setAlpha);
        ifGiven(beta, options::setBeta);
        ifGiven(theta, options::setTheta);
        ifGiven(eta, options::setEta);
        ifGiven(discount, options::setDiscount);
        ifGiven(depreciation, options::setDepreciation);
        ifGiven(variety, options::setVariety);
        ifGiven(psi, options::setPsi);
        ifGiven(chi, options::setChi);
        draws.addTo(options);
        return options.build();
    }
}
