package dev.tagwire.test.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.test.Note;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;

/** A user's test of a controller has the converters that the application has. */
@WebMvcTest(properties = "spring.main.banner-mode=off")
@ContextConfiguration(classes = App.NoteEchoes.class)
class SliceTest {
  @Test
  void aControllerSpeaksProtobuf(@Autowired MockMvc mvc) throws Exception {
    byte[] note = new Note("a", 1).toPeer().toByteArray();
    var request =
        MockMvcRequestBuilders.post("/note")
            .contentType(App.PROTOBUF)
            .accept(App.PROTOBUF)
            .content(note);

    assertThat(mvc.perform(request).andReturn().getResponse().getContentAsByteArray())
        .isEqualTo(note);
  }
}
