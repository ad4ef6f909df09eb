package dev.domar.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.MethodDescriptor;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.domar.dynamics.rpc.DynamicsService;
import dev.domar.markup.rpc.MarkupService;
import dev.domar.production.rpc.ProductionService;
import dev.domar.runtime.Service;
import dev.domar.trade.rpc.TradeService;
import io.grpc.protobuf.ProtoMethodDescriptorSupplier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A request moves one way: client, gateway, service, model, numerics. */
class ArchitectureTest {
    private static final List<String> SERVICES = List.of("production", "markup", "trade", "dynamics");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/dev/domar/proto/") && !location.contains("-tests.jar"))
            .importPackages("dev.domar");

    @Test
    void modelsKnowNothingOfTheWire() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.domar.*.model..", "dev.domar.numerics..", "dev.domar.tables..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "com.google.protobuf..",
                        "io.grpc..",
                        "io.micronaut..",
                        "dev.domar.proto..",
                        "dev.domar.client..",
                        "dev.domar.runtime..",
                        "dev.domar.*.rpc..")
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLineImportsAService() {
        for (String service : SERVICES) {
            noClasses()
                    .that()
                    .resideOutsideOfPackages("dev.domar." + service + "..", "dev.domar.cli..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage("dev.domar." + service + "..")
                    .check(CLASSES);
        }
    }

    @Test
    void everyAnalysisHasTheCommonFields() {
        List<MethodDescriptor> methods = Stream.<Service>of(
                        new ProductionService(), new MarkupService(), new TradeService(), new DynamicsService())
                .flatMap(service -> service.analyses().stream())
                .map(analysis ->
                        ((ProtoMethodDescriptorSupplier) analysis.method().getSchemaDescriptor()).getMethodDescriptor())
                .toList();
        for (MethodDescriptor method : methods) {
            assertThat(methods).containsAll(method.getService().getMethods());
            assertThat(typeOf(method.getInputType(), "output")).isEqualTo("OutputOptions");
            assertThat(typeOf(method.getOutputType(), "run")).isEqualTo("RunInfo");
            assertThat(typeOf(method.getOutputType(), "summary")).isEqualTo("Summary");
            assertThat(typeOf(method.getOutputType(), "rows")).isEqualTo("TableSource");
        }
    }

    private static String typeOf(Descriptor message, String field) {
        assertThat(message.findFieldByName(field))
                .as("%s.%s", message.getName(), field)
                .isNotNull();
        return message.findFieldByName(field).getMessageType().getName();
    }
}
