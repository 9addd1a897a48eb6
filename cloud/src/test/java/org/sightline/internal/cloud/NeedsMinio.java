package org.sightline.internal.cloud;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Marks a test class that runs only if {@link Minio#PROGRAM} names MinIO's program. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(
    named = Minio.PROGRAM,
    matches = ".+",
    disabledReason = "ci/test-deployment runs it.")
public @interface NeedsMinio {}
