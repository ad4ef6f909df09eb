% Generated from the contracts by tools/generate.py. Do not edit.
\name{domar_shock}
\alias{domar_shock}
\title{Pass a shock through the world economy and one country's firms (di Giovanni, Levchenko and Méjean)}
\description{
Pass a shock through the world economy and one country's firms (di Giovanni, Levchenko and Méjean).
}
\usage{
domar_shock(
  table = NULL, firms = NULL, exports = NULL, imports = NULL, shocks = NULL,
  history = NULL, groups = NULL, home = NULL, foreign_productivity = NULL,
  foreign_demand = NULL, rho = NULL, sigma = NULL, eta = NULL, phi = NULL,
  psi = NULL, profits = NULL, markups = NULL, drop_sectors = NULL,
  non_tradable = NULL, distributors = NULL, sweep = FALSE, influence = FALSE,
  influence_by = NULL, history_of = NULL, history_country = NULL,
  history_time = NULL, history_value = NULL, history_from = NULL,
  history_to = NULL, tolerance = NULL, max_iterations = NULL,
  keep_labour_shares = NULL, aggregate = NULL, min_firms = NULL,
  dominance = NULL, p_percent = NULL, min_degrees_of_freedom = NULL,
  quantile_firms = NULL, firm_id = NULL, evidence = FALSE,
  unchecked_rows = FALSE, rows = TRUE, charts = FALSE, save_as = NULL,
  disclosure = FALSE, client = domar_client()
)
}
\arguments{
\item{table}{The world input-output table: \verb{origin,sector,destination,use,value}, where \verb{use} is the
  buying sector or "final"; \verb{exporter,importer,value}; or the cells of a table as WIOD, ADB,
  the OECD or FIGARO publishes it. Required. A data frame, or the name of a dataset.}
\item{firms}{Home's firms: \verb{firm,sector,sales,value_added}. A sector without firms is one producer. A data
  frame, or the name of a dataset.}
\item{exports}{The firms' exports: \verb{firm,destination,value}. A data frame, or the name of a dataset.}
\item{imports}{The firms' imports: \verb{firm,origin,sector,value}. A data frame, or the name of a dataset.}
\item{shocks}{Shocks: \verb{shock} (productivity, taste or trade_cost), \verb{factor}, and any of
  \verb{origin,sector,destination,firm}. A cell holds names and \verb{first..last} ranges joined by
  \verb{|}; an empty one means all. A data frame, or the name of a dataset.}
\item{history}{Countries' yearly levels of TFP or GDP, to feed through the partner sweep. Needs
  \verb{foreign_productivity}. A data frame, or the name of a dataset.}
\item{groups}{Named blocs and sector groups: \verb{group}, and in each row a \verb{country} or a \verb{sector}. A
  group's name stands for its members wherever several codes may be given, and the results report
  each group. A data frame, or the name of a dataset.}
\item{home}{The country whose firms and GDP are studied. Required.}
\item{foreign_productivity}{Multiplies productivity in every other country. Above 0.}
\item{foreign_demand}{Multiplies the taste for home's exports by this number to the power rho − 1. Above 0.}
\item{rho}{The elasticity of substitution between firms. Default: 3. Above 1.}
\item{sigma}{The elasticity of substitution between origins in final demand. Default: 1.5. At least 0.}
\item{eta}{The elasticity of substitution between inputs. Default: 1. At least 0.}
\item{phi}{The elasticity of substitution between labour and inputs. Default: 1. At least 0.}
\item{psi}{One plus the inverse of the Frisch elasticity. Default: 3. Above 1.}
\item{profits}{Whether changes in profits are spent. Default: fixed. One of \verb{"fixed"}, \verb{"vary"}.}
\item{markups}{How home's firms set prices. Default: constant. One of \verb{"constant"}, \verb{"variable"}.}
\item{drop_sectors}{Sectors, or ranges of them such as c17..c35, to remove from the table.}
\item{non_tradable}{Sectors, or ranges of them, that every country is taken to buy at home.}
\item{distributors}{Home's sectors, or ranges of them, that buy its final imports and resell them.}
\item{sweep}{Also apply \verb{foreign_productivity} and \verb{foreign_demand} to each partner alone.}
\item{influence}{Also find the influence of the largest 1\%, the next 9\% and the rest of each sector's firms.}
\item{influence_by}{A column of \verb{firms} whose values define the groups instead. Implies \verb{influence}.}
\item{history_of}{What \verb{history} measures. Default: tfp. One of \verb{"tfp"}, \verb{"gdp"}.}
\item{history_country}{The column of \verb{history} that holds country codes. The defaults are those of the Penn World
  Table. Default: isocode.}
\item{history_time}{The column that holds years. Default: year.}
\item{history_value}{The column that holds levels; by default "rtfpna" for TFP and "rgdpna" for GDP.}
\item{history_from}{The first year of growth to use; the earliest by default.}
\item{history_to}{The last year of growth to use; the latest by default.}
\item{tolerance}{The relative residual that counts as solved. Default: 1e-10. At least 1e-12 and at most 0.0001.}
\item{max_iterations}{The most evaluations of the world's equations in one solve. Default: 5000. At least 1 and at most
  1e+06.}
\item{keep_labour_shares}{Home's sectors, or ranges of them, whose firms keep their reported labour shares instead of being
  scaled to the table's. Di Giovanni, Levchenko and Méjean exempt wholesale and retail in this way.}
\item{aggregate}{Groups to merge into one country or sector each before solving, or * for all.}
\item{min_firms}{The fewest distinct firms in a cell. A firm that contributes 0 does not count. Default: 10. At least
  1 and at most 100000.}
\item{dominance}{Two numbers, n and k. A cell fails if its n largest firms have a share of k or more. Default:
  2,0.85. Above 0 and at most 1000.}
\item{p_percent}{A cell fails if its total without the two largest firms is less than this fraction of the largest
  firm. Default: 0.1. At least 0 and at most 1.}
\item{min_degrees_of_freedom}{The fewest residual degrees of freedom in a model. Default: 10. At least 0.}
\item{quantile_firms}{The number of neighbouring firms whose mean stands for a quantile. Default: 5. At least 3 and at
  most 100000.}
\item{firm_id}{The column of firms, for an analysis that has no option \verb{id}.}
\item{evidence}{Return the evidence for the lab's checker, in \verb{run.disclosure.evidence}. It must stay in the
  lab. The flag takes the file to write it to.}
\item{unchecked_rows}{Return the per-row results as they are without these rules, for a later analysis to read. They must
  stay in the lab.}
\item{rows}{Return the per-row results.}
\item{charts}{Return the data of the figures, in \verb{response$summary$charts}.}
\item{save_as}{Keep the per-row results as a dataset of this name.}
\item{disclosure}{Return only what may leave a secure lab. Each of its rules, such as \verb{min_firms}, implies it.}
\item{client}{Where to run, from \verb{domar_local()} or \verb{domar_connect()}.}
}
\value{
A \link{domar_result}. Its \verb{rows}: One row for each of home's firms, and for each of its sectors that has none.
}
