package dev.domar.production.model.estimate.sample;

import dev.domar.numerics.kernels.Kernels;
import dev.domar.numerics.linear.Design;
import java.util.ArrayList;
import java.util.List;

/** The terms of a production function, in order: the inputs, any squares and cross products, then the controls. */
public final class Terms {
    private final List<String> inputs;
    private final int flexible;
    private final List<Product> products = new ArrayList<>();
    private final List<String> controls;

    /** The product of two inputs, by their places. */
    public record Product(int first, int second) {}

    public Terms(List<String> free, List<String> state, boolean translog, List<String> controls) {
        inputs = new ArrayList<>(free);
        inputs.addAll(state);
        flexible = free.size();
        this.controls = controls;
        for (int first = 0; translog && first < inputs.size(); first++) {
            for (int second = first; second < inputs.size(); second++) {
                products.add(new Product(first, second));
            }
        }
    }

    public static Terms of(Specification specification) {
        Roles roles = specification.roles();
        return new Terms(roles.free(), roles.state(), specification.translog(), roles.controls());
    }

    public int size() {
        return inputs.size() + products.size() + controls.size();
    }

    public List<String> inputs() {
        return inputs;
    }

    public List<Product> products() {
        return products;
    }

    public List<String> controls() {
        return controls;
    }

    /** The inputs that a term multiplies together; none for a control. */
    public List<String> factors(int term) {
        if (term < inputs.size()) {
            return List.of(inputs.get(term));
        }
        if (term >= inputs.size() + products.size()) {
            return List.of();
        }
        Product product = products.get(term - inputs.size());
        return List.of(inputs.get(product.first()), inputs.get(product.second()));
    }

    public List<String> names() {
        return names(inputs.subList(0, flexible));
    }

    /** The names of the terms with the free inputs lagged, which instrument them. */
    public List<String> instrumentNames() {
        return names(inputs.subList(0, flexible).stream()
                .map(name -> "lag(" + name + ")")
                .toList());
    }

    /** The terms in standardised variables, with the free inputs and the rest each read some periods back. */
    public Design design(FirmSample sample, int freeLag, int otherLag, Kernels kernels) {
        Design linear = sample.design(inputs.subList(0, flexible), freeLag)
                .and(sample.design(inputs.subList(flexible, inputs.size()), otherLag));
        Design technology = new Design(inputs.size() + products.size(), (block, out) -> {
            linear.fill(block, out);
            for (int i = 0; i < products.size(); i++) {
                Product product = products.get(i);
                kernels.multiply(out[product.first()], out[product.second()], out[inputs.size() + i], block.size());
            }
        });
        return technology.and(sample.design(controls, otherLag));
    }

    private List<String> names(List<String> freeNames) {
        List<String> names = new ArrayList<>(freeNames);
        names.addAll(inputs.subList(flexible, inputs.size()));
        for (Product product : products) {
            String suffix = product.first() == product.second() ? "^2" : "*" + names.get(product.second());
            names.add(names.get(product.first()) + suffix);
        }
        names.addAll(controls);
        return names;
    }
}
