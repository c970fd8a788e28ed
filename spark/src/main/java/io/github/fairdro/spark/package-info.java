/** FairDRO as an estimator and a model of Spark ML. */
@NullMarked
package io.github.fairdro.spark;

import org.jspecify.annotations.NullMarked;
