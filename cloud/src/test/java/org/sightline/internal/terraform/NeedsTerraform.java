package org.sightline.internal.terraform;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Enables a test class only if {@link Terraform#PREFIX} is set. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(
    named = Terraform.PREFIX,
    matches = ".+",
    disabledReason = "ci/test-deployment runs it.")
@interface NeedsTerraform {}
